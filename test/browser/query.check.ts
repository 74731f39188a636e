import { expect, test } from 'vitest';
import { MAX_ROWS } from '../../console/query/run.ts';
import { TEST_PASSWORD } from '../support/server.ts';
import { downloadBy, textOf, textsOf, useStand } from './stand.ts';

const MARKUP = '<img src=x onerror=alert(1)>';

const stand = useStand(`
  CREATE USER adam PASSWORD '${TEST_PASSWORD}';
  CREATE TABLE "${MARKUP}" (at date, "<b>""key" text, "=1+1" int);
  COMMENT ON TABLE "${MARKUP}" IS '<script>alert(2)</script>';
  INSERT INTO "${MARKUP}" VALUES ('2025-01-01', '${MARKUP}', -1), ('2025-01-02', '${MARKUP}', 2),
    ('2025-01-01', '=cmd()', 3), ('2025-01-02', '=cmd()', NULL);
  CREATE DATABASE "dfs://ticks" PARTITIONED BY VALUE(1..3);
  CREATE TABLE "dfs://ticks".tick (id int, sym SYMBOL) PARTITIONED BY id;
  INSERT INTO "dfs://ticks".tick VALUES (1, 'a'), (1, 'b'), (3, 'c');
`);

test('signing in, coming back, a refusal, and signing out', async () => {
  const user = await stand.visit();
  const { page } = user;
  await user.signIn('adam', 'wrong');
  await textOf(page.getByRole('alert')).toBe('The user or the password is wrong.');
  await user.signIn('adam', TEST_PASSWORD);
  await user.run('SELECT * FROM trading.stock.trade');
  await textOf(page.getByRole('alert')).toMatch(/Refused 42501\s+permission denied/);
  expect(await page.evaluate(() => document.cookie)).toBe('');

  await page.reload();
  await textOf(user.editor).toBe('SELECT * FROM trading.stock.trade');
  await user.treeItem('main').waitFor();
  expect(await user.treeItem('trading').count()).toBe(0);

  await user.button('Sign out').click();
  await user.signIn('admin', TEST_PASSWORD);
  await user.treeItem('trading').waitFor();
  await textOf(user.editor).toContain('Write SQL here');

  await user.write('SELECT 1');
  await user.button('Close Query 1').click();
  await page.getByRole('dialog').waitFor();
  await page.context().clearCookies();
  await page.evaluate(() => {
    location.hash = '#/activity';
  });
  await page.getByText('Your sign-in has ended').waitFor();
  await user.signIn('adam', TEST_PASSWORD);
  await page.getByRole('heading', { name: 'Running queries' }).waitFor();
  expect(await page.getByRole('dialog').count()).toBe(0);
  await page.keyboard.press('Alt+1');
  await user.editor.waitFor();
});

test('the editor completes, runs a part, points at errors, cancels and remembers', async () => {
  const user = await stand.signedIn();
  const { page, editor, results } = user;
  const cells = results.getByRole('gridcell');
  await user.write('SELECT * FROM compa');
  await editor.press('Control+Space');
  // Typing may have opened a list already, which stays in sight but takes no keys until it is renewed.
  const openList = page.locator('.cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)');
  await openList.getByRole('option', { name: /company/ }).waitFor();
  await editor.press('Tab');
  await page.keyboard.type(' c WHERE c.');
  await textsOf(page.locator('.cm-completionLabel')).toEqual(['id', 'name', 'previous_close', 'sector', 'symbol']);
  await textOf(editor).toBe('SELECT * FROM trading.stock.company c WHERE c.');

  await user.write("SELECT 1/0;\nSELECT 9007199254740993, NULL, '', 'NULL'");
  await user.runBy('ControlOrMeta+Shift+Enter');
  await textsOf(cells).toEqual(['9007199254740993', 'NULL', '', 'NULL']);
  expect(await cells.evaluateAll((all) => all.map((cell) => cell.querySelector('.null') !== null))).toEqual([
    false,
    true,
    false,
    false,
  ]);

  await user.write("SELECT 1/0;\nSELECT '😀', nope");
  await editor.press('Shift+Home');
  await user.runBy('ControlOrMeta+Enter');
  await textOf(page.locator('.cm-mistake')).toBe('nope');
  await user.button('Line 2, column 13').click();
  await page.keyboard.type('7');
  await textOf(editor).toContain("'😀', 7");

  await user.run("BEGIN; CREATE USER eve PASSWORD 'hush'");
  await user.run("SELECT count(*) FROM pg_roles WHERE rolname = 'eve'");
  await textsOf(cells).toEqual(['1']);
  await user.write('SELECT pg_sleep(600)');
  await user.button('Run').click();
  const sleeping = "SELECT FROM pg_stat_activity WHERE state = 'active' AND query = 'SELECT pg_sleep(600)'";
  await expect.poll(async () => (await stand.admin.query(sleeping)).rowCount).toBe(1);
  await user.button('Cancel').click();
  await textOf(page.getByRole('alert')).toContain('Cancelled 57014');
  await user.button('Roll back').click();
  await user.button('Roll back').waitFor({ state: 'detached' });

  await user.run('BEGIN');
  await stand.admin.query(
    "SELECT pg_terminate_backend(pid, 1) FROM pg_stat_activity WHERE state = 'idle in transaction'",
  );
  await user.run('CREATE TABLE stray (id int)');
  await textOf(page.getByRole('alert')).toContain('its open transaction was rolled back');
  expect((await stand.admin.query("SELECT FROM pg_class WHERE relname = 'stray'")).rowCount).toBe(0);

  expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain('hush');
  await user.button('History').click();
  await page.getByRole('button', { name: /CREATE USER eve/ }).click();
  await textOf(editor).toBe("BEGIN; CREATE USER eve PASSWORD '********'");
});

test('a large result says where it stops, and downloads whole', async () => {
  const user = await stand.signedIn();
  const { results } = user;
  const count = MAX_ROWS + 5000;
  await user.run(`SELECT generate_series(1, ${count}) AS n`);
  await textOf(results.getByRole('note')).toContain('only the first 200,000 rows');
  await results.getByRole('grid').press('ControlOrMeta+End');
  await textOf(results.locator('[aria-selected=true]')).toBe(String(MAX_ROWS));
  expect(await results.getByRole('row').count()).toBeLessThan(60);
  const lines = (await downloadBy(user.button('Download CSV'))).trimEnd().split('\r\n');
  expect([lines.length, lines.at(-1)]).toEqual([count + 1, String(count)]);
  // There the same text could read another table.
  await user.page.getByRole('combobox', { name: 'Catalog' }).selectOption('trading');
  await user.button('Download these 200,000 rows').waitFor();
  await user.run('USE CATALOG main');

  await stand.admin.query("CREATE SEQUENCE calls; CREATE FUNCTION noted() RETURNS int8 RETURN nextval('calls')");
  await user.run(`SELECT n + (SELECT noted()) FROM generate_series(1, ${count}) AS n`);
  await textOf(results.getByRole('note')).toContain('200,000 rows of 205,000');
  const held = await downloadBy(user.button('Download these 200,000 rows'));
  expect(held.trimEnd().split('\r\n')).toHaveLength(MAX_ROWS + 1);
  expect((await stand.admin.query("SELECT nextval('calls')::int AS n")).rows).toEqual([{ n: 2 }]);
  await user.treeItem('calls').waitFor();
});

test('a chart has a series for each key, and zooms', async () => {
  const user = await stand.signedIn();
  const chart = user.page.getByRole('figure', { name: 'Chart' });
  const timeAtLeftEdge = async () => {
    await chart.locator('.u-over').hover({ position: { x: 300, y: 50 } });
    await chart.locator('.u-over').hover({ position: { x: 1, y: 50 } });
    return chart.locator('.u-value').first().innerText();
  };
  await user.run('SELECT ts, symbol, price, size FROM trading.stock.trade');
  await user.button('Chart').click();
  await textsOf(chart.locator('.u-label')).toEqual(['ts', 'ALDR', 'BRCH', 'CEDR', 'ELMW', 'FIRE']);
  await expect.poll(timeAtLeftEdge).toMatch(/^2025-01-06 09:3/);
  await chart.press('+');
  await expect.poll(timeAtLeftEdge).toMatch(/^2025-01-06 10:5/);
  await user.button('Show all').click();
  await expect.poll(timeAtLeftEdge).toMatch(/^2025-01-06 09:3/);

  await user.page.getByLabel('Split by').selectOption('Nothing');
  await user.page.getByRole('checkbox', { name: 'size' }).check();
  await textsOf(chart.locator('.u-label')).toEqual(['ts', 'price', 'size']);
});

test('markup and formulas stay text in the tree, the grid, the chart, errors and downloads', async () => {
  const user = await stand.signedIn();
  const { page, results } = user;
  const expectNoMarkup = async () => expect(await page.locator('img[src=x], body script, b').count()).toBe(0);
  await user.treeItem(MARKUP).click();
  await user.treeItem('<b>"key').waitFor();
  await page.getByText('<script>alert(2)</script>').waitFor();
  await user.button('Preview').click();
  await textsOf(results.getByRole('columnheader').locator('strong')).toEqual(['at', '<b>"key', '=1+1']);
  await textOf(results.getByRole('gridcell').nth(1)).toBe(MARKUP);
  await expectNoMarkup();

  const csv = await downloadBy(user.button('Download CSV'));
  expect(csv.split('\r\n')).toEqual([
    `\ufeff"at","<b>""key","'=1+1"`,
    `"2025-01-01","${MARKUP}",-1`,
    `"2025-01-02","${MARKUP}",2`,
    `"2025-01-01","'=cmd()",3`,
    `"2025-01-02","'=cmd()",`,
    '',
  ]);

  await user.button('Chart').click();
  await textsOf(results.locator('.u-label')).toEqual(['at', MARKUP, '=cmd()']);
  await expectNoMarkup();
  await user.run(`SELECT '${MARKUP}'::int`);
  await textOf(page.getByRole('alert')).toContain(MARKUP);
  await expectNoMarkup();
  await user.button('Access').click();
  await textOf(page.getByRole('heading', { name: /Who can reach/ })).toContain(MARKUP);
  await expectNoMarkup();
});

test('in a narrow, dark window, the keyboard reaches columns and partitions', async () => {
  const user = await stand.signedIn('admin', { viewport: { width: 400, height: 720 }, colorScheme: 'dark' });
  const { page } = user;
  const items = page.getByRole('treeitem');
  await page.keyboard.press('ControlOrMeta+k');
  await page.getByLabel('Find a table').and(page.locator(':focus')).fill('ticks.tick');
  await textsOf(items).toEqual(['dfs://ticks', 'tick']);
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowRight');
  await textsOf(items).toContain('symSYMBOL');
  expect(await user.treeItem('sym').getAttribute('aria-description')).toBe('SYMBOL');
  await page.keyboard.press('End');
  await page.keyboard.press('ArrowRight');
  await textsOf(items.locator('.tree-label')).toEqual(['dfs://ticks', 'tick', 'id', 'sym', 'Partitions', '/1', '/3']);
  await page.keyboard.press('Enter');
  await textOf(user.editor).toBe('"dfs://ticks".tick');
  expect(await page.getByRole('tree').isVisible()).toBe(false);

  const ground = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(400);
  expect(await ground()).toBe('rgb(15, 19, 25)');
  await user.button('Light theme').click();
  expect(await ground()).toBe('rgb(246, 248, 250)');
});
