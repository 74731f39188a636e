import { expectSameResults } from './harness/compare.ts';
import { javaClient } from './harness/java.ts';
import { withMarketTables } from './harness/market.ts';
import { test } from './harness/servers.ts';

test('pgjdbc reads the same metadata', async ({ servers }) => {
  await expectSameResults(servers, await javaClient('MetadataProbes'));
});

test('pgjdbc runs statements with the same results', async ({ servers }) => {
  await expectSameResults(servers, await javaClient('StatementProbes'));
});

test('pgjdbc takes partitioned tables with market types for those of their portable dump', async ({ servers }) => {
  await expectSameResults(await withMarketTables(servers), await javaClient('MarketProbes'));
});
