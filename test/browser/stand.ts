import { readFile } from 'node:fs/promises';
import type { BrowserContextOptions, Locator } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { connectClient, startTestServer, TEST_PASSWORD } from '../support/server.ts';
import { ConsolePage, launchChromium } from './chromium.ts';

const PATIENCE_MS = 60_000;
/** Chromium logs every answer with an error's status, and the console expects some. */
const EXPECTED_LOG = /^Failed to load resource: the server responded with a status of 4\d\d/;

/** A browser, and a server with the demo's data and whatever `setUp` adds, for the tests of one file. */
export function useStand(setUp: string) {
  const stand = {
    server: undefined,
    browser: undefined,
    admin: undefined,

    /** The test fails if the page breaks the security policy, throws, opens an alert or asks another host. */
    async visit(options: BrowserContextOptions = {}, httpPort = stand.server.httpPort): Promise<ConsolePage> {
      const origin = `http://127.0.0.1:${httpPort}`;
      const context = await stand.browser.newContext({ viewport: { width: 1400, height: 800 }, ...options });
      const page = await context.newPage();
      const problems: string[] = [];
      page.setDefaultTimeout(PATIENCE_MS);
      page.on('pageerror', (error) => problems.push(String(error)));
      page.on('dialog', (dialog) => problems.push(`a dialog: ${dialog.message()}`));
      page.on('request', (request) => new URL(request.url()).origin === origin || problems.push(request.url()));
      page.on('response', (response) => 'www-authenticate' in response.headers() && problems.push('a password dialog'));
      page.on('console', (log) => log.type() !== 'error' || EXPECTED_LOG.test(log.text()) || problems.push(log.text()));
      onTestFinished(async () => {
        await context.close();
        expect(problems).toEqual([]);
      });
      await page.goto(origin);
      return new ConsolePage(page);
    },

    async signedIn(user = 'admin', options?: BrowserContextOptions, httpPort?: number): Promise<ConsolePage> {
      const visitor = await stand.visit(options, httpPort);
      await visitor.signIn(user, TEST_PASSWORD);
      await visitor.editor.waitFor();
      return visitor;
    },
  };
  beforeAll(async () => {
    [stand.server, stand.browser] = await Promise.all([startTestServer({ demo: true }), launchChromium()]);
    stand.admin = await connectClient(stand.server);
    await stand.admin.query(setUp);
  });
  afterAll(async () => {
    await stand.browser?.close();
    await stand.admin?.end();
    await stand.server?.stop();
  });
  return stand;
}

/** Both wait until the page has caught up. */
export function textOf(locator: Locator) {
  return expect.poll(() => locator.innerText());
}

export function textsOf(locator: Locator) {
  return expect.poll(() => locator.allTextContents());
}

export async function downloadBy(button: Locator): Promise<string> {
  const [download] = await Promise.all([button.page().waitForEvent('download'), button.click()]);
  return readFile(await download.path(), 'utf8');
}
