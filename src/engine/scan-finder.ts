import { serializeMetadata } from '../metastore/serialize.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import { freeIds, replaceExpressions } from '../sql/bind/trees/rewrite.ts';
import type { Call, Expression, UserCall } from '../sql/plan/expression.ts';
import type { Query } from '../sql/plan/query.ts';
import { walkQuery } from '../sql/plan/walk.ts';

/** Each call with its arguments as they can be computed on their own. */
export type Scans<Scan> = ReadonlyMap<Scan, readonly Expression[]>;

export interface FoundScans<Scan> {
  readonly fixed: Scans<Scan>;
  /** Those whose arguments change within the statement. */
  readonly varying: readonly Scan[];
}

/** Undefined for a call in a body that is run with several sets of arguments. */
type Reached<Scan> = ReadonlyMap<Scan, readonly Expression[] | undefined>;

const NONE: FoundScans<never> = { fixed: new Map<never, never>(), varying: [] };

/** Finds the calls of one kind that stand in FROM: in a query, and in the views and functions that it uses. */
export class ScanFinder<Scan extends Call | UserCall> {
  private readonly found = new WeakMap<Query, { readonly snapshot: Snapshot; readonly scans: Reached<Scan> }>();

  constructor(private readonly isScan: (call: Expression, snapshot: Snapshot) => call is Scan) {}

  find(query: Query, snapshot: Snapshot): FoundScans<Scan> {
    const reached = this.scansIn(query, snapshot);
    if (reached.size === 0) return NONE;
    const fixed = new Map<Scan, readonly Expression[]>();
    for (const [call, given] of reached) if (given && freeIds(given).size === 0) fixed.set(call, given);
    return { fixed, varying: [...reached.keys()].filter((call) => !fixed.has(call)) };
  }

  private scansIn(query: Query, snapshot: Snapshot): Reached<Scan> {
    const known = this.found.get(query);
    if (known?.snapshot === snapshot) return known.scans;
    // A view that reaches itself is refused later, by the printer.
    this.found.set(query, { snapshot, scans: NONE.fixed });
    const scans = new Map<Scan, readonly Expression[] | undefined>();
    const add = (call: Scan, given: readonly Expression[] | undefined): void => {
      const differs = scans.has(call) && serializeMetadata([scans.get(call)]) !== serializeMetadata([given]);
      scans.set(call, differs ? undefined : given);
    };
    try {
      walkQuery(query, {
        source: (source) => {
          if (source.kind === 'view')
            for (const scan of this.scansIn(snapshot.get(source.view, 'view').query, snapshot)) add(...scan);
          const [only, another] = source.kind === 'function' ? source.functions : [];
          if (only && !another && this.isScan(only.expression, snapshot))
            add(only.expression, only.expression.arguments);
        },
        expression: (node) => {
          if (node.kind !== 'userCall') return;
          const body = node.query ?? snapshot.get(node.function, 'function').body;
          for (const [call, given] of this.scansIn(body, snapshot)) add(call, given && withArguments(given, node));
        },
      });
    } catch (error) {
      this.found.delete(query);
      throw error;
    }
    this.found.set(query, { snapshot, scans });
    return scans;
  }
}

/** In a function's body the nth argument has the id n. */
function withArguments(given: readonly Expression[], call: UserCall): readonly Expression[] {
  return replaceExpressions(given, (node) => (node.kind === 'column' ? call.arguments[node.id - 1] : undefined));
}
