import type { Snapshot } from '../metastore/snapshot.ts';
import type { Query, SystemScan } from '../sql/plan/query.ts';
import { type PlanVisitor, walkQuery } from '../sql/plan/walk.ts';
import type { Oid } from '../types/sql-type.ts';

/** A prepared statement runs many times against one snapshot. */
const lastFound = new WeakMap<Query, { readonly snapshot: Snapshot; readonly scans: readonly SystemScan[] }>();

/** Those in the query, and in the views and functions that it uses. */
export function findSystemScans(query: Query, snapshot: Snapshot): readonly SystemScan[] {
  const last = lastFound.get(query);
  if (last?.snapshot === snapshot) return last.scans;
  const scans = scansIn(query, snapshot);
  lastFound.set(query, { snapshot, scans });
  return scans;
}

function scansIn(query: Query, snapshot: Snapshot): SystemScan[] {
  const scans: SystemScan[] = [];
  const entered = new Set<Oid>();
  const enter = (oid: Oid): void => {
    if (entered.has(oid)) return;
    entered.add(oid);
    const object = snapshot.get(oid, 'view', 'function');
    walkQuery(object.kind === 'view' ? object.query : object.body, visitor);
  };
  const visitor: PlanVisitor = {
    source(source) {
      if (source.kind === 'system') scans.push(source);
      if (source.kind === 'view') enter(source.view);
    },
    expression(expression) {
      if (expression.kind === 'userCall') enter(expression.function);
    },
  };
  walkQuery(query, visitor);
  return scans;
}
