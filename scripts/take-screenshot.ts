// Makes the picture of the console that the README shows, from the demo's data.
import { ConsolePage, launchChromium } from '../test/browser/chromium.ts';
import { startTestServer } from '../test/support/server.ts';

const PICTURE = 'docs/console.png';
const QUERY = `-- Shares traded above the previous close, less those below it
SELECT ts, symbol,
  sum(size * sign(price - previous_close)) OVER (PARTITION BY symbol ORDER BY ts) AS net_shares
FROM trading.stock.trade JOIN trading.stock.company USING (symbol)
ORDER BY ts;`;

const [server, browser] = await Promise.all([startTestServer({ demo: true }), launchChromium()]);
try {
  const page = await browser.newPage({ viewport: { width: 1160, height: 680 } });
  const user = new ConsolePage(page);
  page.setDefaultTimeout(120_000);
  await page.goto(`http://127.0.0.1:${server.httpPort}`);
  await user.signIn('admin', server.password);
  await user.treeItem('trade').click();
  await user.treeItem('price').waitFor();
  for (let step = 0; step < 3; step++) await page.getByLabel('Height of the editor').press('ArrowUp');
  await user.run(QUERY);
  await user.button('Chart').click();
  await page.locator('.u-over').hover({ position: { x: 560, y: 100 } });
  await page.screenshot({ path: PICTURE });
} finally {
  await browser.close();
  await server.stop();
}
