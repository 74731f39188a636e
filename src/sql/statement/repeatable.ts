import { builtinFunction } from '../../../catalog/functions.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Expression, Routine } from '../plan/expression.ts';
import type { Query, Source } from '../plan/query.ts';
import { type PlanVisitor, walkExpression, walkQuery } from '../plan/walk.ts';
import type { DataStatement } from './statement.ts';

/** Volatile, and yet they change nothing. Any other volatile function is taken to have an effect. */
const HARMLESS = ['random', 'clock_timestamp', 'timeofday', 'gen_random_uuid', 'loadtext', 'ploadtext'];

/** Whether it is a query that can be stopped early or run again with no harm, whatever it calls. */
export function isRepeatable(statement: DataStatement, snapshot: Snapshot): boolean {
  if (statement.kind !== 'read' || statement.subscribe) return false;
  const search = new EffectSearch(snapshot);
  search.enter(statement.query);
  return !search.isFound;
}

class EffectSearch implements PlanVisitor {
  isFound = false;
  private readonly entered = new Set<object>();

  constructor(private readonly snapshot: Snapshot) {}

  enter(query: Query): void {
    if (this.isFirstVisit(query)) walkQuery(query, this);
  }

  source(source: Source): void {
    if (source.kind === 'view') this.enter(this.snapshot.get(source.view, 'view').query);
  }

  expression(node: Expression): void {
    if (node.kind === 'cast') this.domainChecks(node.type);
    if ('routine' in node) this.isFound ||= hasEffect(node.routine);
    if (node.kind !== 'userCall') return;
    const { script, body, plugin, volatility } = this.snapshot.get(node.function, 'function');
    // Most functions are volatile only by default, so it is the body that counts.
    if (plugin) this.isFound ||= volatility === 'v';
    else if (script) this.isFound = true;
    else this.enter(node.query ?? body);
  }

  private domainChecks(type: SqlType): void {
    for (const part of [type.element ?? [], (type.fields ?? []).map((field) => field.type)].flat()) {
      this.domainChecks(part);
    }
    const domain = type.domain === undefined ? undefined : this.snapshot.find(type.domain);
    if (domain?.kind !== 'domain' || !this.isFirstVisit(domain)) return;
    for (const { condition } of domain.checks) walkExpression(condition, this);
    this.domainChecks(domain.base);
  }

  private isFirstVisit(object: object): boolean {
    const isFirst = !this.entered.has(object);
    this.entered.add(object);
    return isFirst;
  }
}

function hasEffect({ oid }: Routine): boolean {
  const definition = builtinFunction(oid);
  return (definition?.volatility === 'v' || definition?.isProcedure === true) && !HARMLESS.includes(definition.name);
}
