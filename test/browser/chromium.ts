import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium, type Page } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

export function launchChromium(): Promise<Browser> {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const executablePath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!executablePath) throw new Error(`none of ${NAMES.join(', ')} is on the PATH`);
  // It resolves no name, so it can reach nothing but the server under test.
  const offline = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1';
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic', offline] });
}

/** What a user does in the console. */
export class ConsolePage {
  constructor(readonly page: Page) {}

  get editor() {
    return this.page.getByRole('textbox', { name: 'SQL' });
  }

  get results() {
    return this.page.getByRole('region', { name: 'Results' });
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }

  treeItem(name: string) {
    return this.page.getByRole('treeitem', { name, exact: true });
  }

  async signIn(user: string, password: string): Promise<void> {
    await this.page.getByLabel('User', { exact: true }).fill(user);
    await this.page.getByLabel('Password').fill(password);
    await this.page.keyboard.press('Enter');
  }

  async goTo(name: string): Promise<void> {
    const link = this.page.getByRole('navigation').getByRole('link', { name });
    await link.click();
    await link.and(this.page.locator('[aria-current=page]')).waitFor();
  }

  async write(sql: string): Promise<void> {
    await this.editor.press('ControlOrMeta+a');
    await this.page.keyboard.insertText(sql);
  }

  /** Presses the keys, and waits for the end of what they run. */
  async runBy(keys: string): Promise<void> {
    const answered = this.page.waitForResponse((response) => /"maxRows"/.test(response.request().postData() ?? ''));
    await this.editor.press(keys);
    await answered;
    await this.results.locator('[aria-busy=false]').waitFor();
  }

  async run(sql: string): Promise<void> {
    await this.write(sql);
    await this.runBy('ControlOrMeta+Enter');
  }
}
