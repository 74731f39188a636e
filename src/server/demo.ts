import { required } from '../errors/assert.ts';
import { FIRST_CATALOG } from '../metastore/bootstrap.ts';
import { ROOT_OID } from '../metastore/objects.ts';
import { allRoles, isLastingSuperuser } from '../metastore/roles.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import type { LocalClient } from '../session/local/local-client.ts';

const DEMO_CATALOG = 'trading';

// One transaction, so a start that is killed leaves all of it or none. Each `noise` is a fixed scramble of the row's
// number, so every demo holds the same rows.
const DEMO_SQL = `
  CREATE CATALOG ${DEMO_CATALOG};
  CREATE SCHEMA ${DEMO_CATALOG}.stock;

  CREATE TABLE ${DEMO_CATALOG}.stock.company (
    id integer PRIMARY KEY,
    symbol text NOT NULL UNIQUE,
    name text NOT NULL,
    sector text NOT NULL,
    previous_close numeric(10,2) NOT NULL
  );
  CREATE TABLE ${DEMO_CATALOG}.stock.quote (
    ts timestamp NOT NULL,
    symbol text NOT NULL,
    bid numeric(10,2) NOT NULL,
    ask numeric(10,2) NOT NULL
  );
  CREATE TABLE ${DEMO_CATALOG}.stock.trade (
    ts timestamp NOT NULL,
    symbol text NOT NULL,
    price numeric(10,2) NOT NULL,
    size integer NOT NULL
  );

  INSERT INTO ${DEMO_CATALOG}.stock.company VALUES
    (0, 'ALDR', 'Alder Semiconductor', 'Technology', 182.40),
    (1, 'BRCH', 'Birch Software', 'Technology', 96.15),
    (2, 'CEDR', 'Cedar Bank', 'Finance', 54.80),
    (3, 'ELMW', 'Elmwood Insurance', 'Finance', 121.30),
    (4, 'FIRE', 'Fir Energy', 'Energy', 38.65);

  INSERT INTO ${DEMO_CATALOG}.stock.quote
  SELECT timestamp '2025-01-06 09:30:00' + n * interval '2 seconds',
         symbol,
         previous_close + (noise % 200 - 100) * 0.01,
         previous_close + (noise % 200 - 99 + noise % 3) * 0.01
  FROM (SELECT n, (n * n + 7919 * n) % 10007 AS noise FROM generate_series(0, 9999) AS n) AS tick
  JOIN ${DEMO_CATALOG}.stock.company ON id = n % 5
  ORDER BY n;

  INSERT INTO ${DEMO_CATALOG}.stock.trade
  SELECT timestamp '2025-01-06 09:30:01' + n * interval '10 seconds',
         symbol,
         previous_close + (noise % 199 - 99) * 0.01,
         100 * (1 + noise % 9)
  FROM (SELECT n, (n * n + 104729 * n) % 10009 AS noise FROM generate_series(0, 1999) AS n) AS tick
  JOIN ${DEMO_CATALOG}.stock.company ON id = noise % 5
  ORDER BY n;
`;

/** Leaves a catalog that already has the demo's name as it is. */
export async function addDemoCatalog(client: LocalClient, snapshot: Snapshot): Promise<void> {
  if (snapshot.named(ROOT_OID, DEMO_CATALOG, 'catalog')) return;
  const role = required(allRoles(snapshot).find(isLastingSuperuser), 'a superuser').oid;
  const startup = { door: 'start-up script', purpose: 'of the demo', role, catalog: FIRST_CATALOG } as const;
  await client.within(startup, (session) => session.run(DEMO_SQL));
}
