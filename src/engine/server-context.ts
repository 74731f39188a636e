import type { FunctionContext } from '../functions/host-function.ts';
import { PUBLIC_OID, ROOT_OID } from '../metastore/objects.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import { typeCatalogOf } from '../sql/bind/type-catalog.ts';
import { PORTABLE_FORMAT } from '../types/codec.ts';
import { currentTimestamp } from '../types/datetime/clock.ts';
import type { QueryContext } from './engine.ts';

/** For a query of the server's own, which has no connection and calls no function that would ask for one. */
export function serverContext(snapshot: Snapshot): QueryContext {
  const scope = { snapshot, catalog: ROOT_OID, searchPath: [], role: PUBLIC_OID, temporarySchema: ROOT_OID };
  const functions: FunctionContext = {
    scope,
    types: typeCatalogOf(scope),
    transactionStart: currentTimestamp(),
    format: PORTABLE_FORMAT,
    get sequences(): never {
      throw new Error('a query of the server uses no sequence');
    },
    get connection(): never {
      throw new Error('a query of the server has no connection');
    },
  };
  return { functions, parameters: [], signal: new AbortController().signal, tableState: () => ({}) };
}
