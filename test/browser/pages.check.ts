import { expect, onTestFinished, test } from 'vitest';
import { addressOf, startNode } from '../replication/cluster.ts';
import { connectClient, TEST_PASSWORD } from '../support/server.ts';
import { downloadBy, textOf, textsOf, useStand } from './stand.ts';

const MARKUP = '<img src=x onerror=alert(1)>';

const stand = useStand(`
  CREATE ROLE analysts;
  CREATE USER adam PASSWORD '${TEST_PASSWORD}' IN ROLE analysts;
  CREATE USER "${MARKUP}";
  GRANT SELECT ON CATALOG trading TO analysts;
  DENY SELECT ON TABLE trading.stock.company TO adam;
  GRANT SELECT (symbol) ON trading.stock.trade TO "${MARKUP}";
  CREATE SCHEMA main.trading;
  CREATE USER "Adam" SUPERUSER;
`);

test('the access page says who can reach an object, and why', async () => {
  const user = await stand.signedIn();
  const { page } = user;
  const table = page.getByRole('table', { name: 'Who can reach it' });
  const rowOf = (role: string) =>
    table.getByRole('row').filter({ has: page.getByRole('link', { name: role, exact: true }) });
  const firstVerdict = (role: string) =>
    expect.poll(() => rowOf(role).getByRole('img').first().getAttribute('aria-label'));
  await user.goTo('Access');
  await user.treeItem('trade').click();
  await textOf(rowOf('adam')).toMatch(/GRANT SELECT ON CATALOG trading TO analysts\s+through analysts/);
  await firstVerdict('adam').toBe('Allowed');
  await firstVerdict(MARKUP).toBe('Some columns');
  await user.button('INSERT').click();
  await textOf(rowOf('adam')).toContain('nothing grants INSERT');

  await user.treeItem('company').click();
  await firstVerdict('adam').toBe('Denied');
  await textOf(rowOf('Adam')).toContain('is a superuser');
  await textOf(rowOf('adam')).toContain('DENY SELECT ON TABLE trading.stock.company TO adam');

  // The schema of the same name is not taken for the catalog.
  await user.treeItem('trading').last().click();
  await textOf(rowOf('analysts')).toContain('GRANT SELECT ON CATALOG trading TO analysts');
  await rowOf('adam').getByRole('link').click();
  await textsOf(page.locator('td .badge')).toEqual(['GRANT', 'DENY']);

  await page.evaluate(() => {
    location.hash = `#/access?${new URLSearchParams({ object: '["table",["trading","stock","trade; DROP ROLE analysts"],null]' })}`;
  });
  await page.getByText('There is no such object').waitFor();
});

test('a user without rights sees its own access, and clear refusals', async () => {
  const user = await stand.signedIn('adam');
  const { page } = user;
  await user.goTo('Access');
  await user.treeItem('company').click();
  await textsOf(page.getByRole('table', { name: 'Who can reach it' }).getByRole('link')).toEqual(['adam', 'analysts']);
  await page.getByText('You see only yourself').waitFor();
  await user.goTo('Audit');
  await textOf(page.getByRole('alert')).toMatch(/Refused 42501\s+permission denied for table sluice.audit_log/);
  await user.goTo('Replication');
  await textOf(page.getByRole('alert')).toMatch(/Refused 42501\s+permission denied for function replication_status/);
});

test('running queries and jobs can be cancelled, and the audit log is filtered', async () => {
  const user = await stand.signedIn();
  const { page } = user;
  const rowWith = (text: string) => page.getByRole('row').filter({ hasText: text });
  const other = await connectClient(stand.server, { user: 'adam' });
  onTestFinished(() => other.end());
  const sleeping = other.query(`SELECT pg_sleep(600), '${MARKUP}'`).catch((error) => error.code);
  await user.goTo('Activity');
  await rowWith(MARKUP).getByRole('button', { name: 'Cancel' }).click();
  expect(await sleeping).toBe('57014');

  await stand.admin.query(`SELECT submitJob('slow', '${MARKUP}', 'SELECT pg_sleep(600)')`);
  await stand.admin.query("SELECT scheduleJob('yearly', 'Once a year', 'SELECT 1', '0 0 1 1 *')");
  await user.goTo('Jobs');
  await rowWith(MARKUP).getByRole('button', { name: 'Cancel' }).click();
  await textOf(rowWith(MARKUP).locator('.badge')).toBe('canceled');
  await rowWith('cron 0 0 1 1 *').getByRole('button', { name: 'Delete' }).click();
  await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
  await page.getByText('No schedules').waitFor();

  await user.goTo('Audit');
  await page.getByLabel('Category').selectOption('change');
  await page.getByLabel('Object or text').fill('company TO adam');
  await textsOf(page.locator('td .badge')).toContain('deny');
  await page.getByLabel('Object or text').fill('schedule yearly');
  await textsOf(page.locator('td .badge')).toEqual(['drop', 'create']);
  expect((await downloadBy(user.button('Download CSV'))).trimEnd().split('\r\n')).toHaveLength(3);
  await page.getByLabel('User', { exact: true }).fill('nobody');
  await page.getByText('No entry matches').waitFor();
});

test('the replication page plots the lag at both ends, and pauses', async () => {
  const replica = await startNode({ replicaOf: addressOf(stand.server, { applicationName: 'second' }) });
  const [onPrimary, onReplica] = await Promise.all([stand.signedIn(), stand.signedIn('admin', {}, replica.httpPort)]);
  await onPrimary.goTo('Activity');
  await onPrimary.page.getByText('Nothing is running').waitFor();
  await Promise.all([onPrimary.goTo('Replication'), onReplica.goTo('Replication')]);
  await textsOf(onPrimary.page.locator('.u-label')).toEqual(['Time', 'second']);
  await textsOf(onReplica.page.locator('.u-label')).toEqual(['Time', 'This replica']);
  await onReplica.button('Pause').click();
  await onReplica.page.getByRole('dialog').getByRole('button', { name: 'Pause' }).click();
  await textOf(onReplica.page.locator('.figures')).toContain('DISABLED');
  await onReplica.button('Resume').click();
  await textOf(onReplica.page.locator('.figures')).toContain('ENABLED');
});
