import { FILE_READERS } from '../../catalog/load-functions.ts';
import { isOpenToAll, systemRelation } from '../../catalog/relations.ts';
import { required, unreachable } from '../errors/assert.ts';
import type { Privilege, Table, View } from '../metastore/objects.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import { routineName } from '../sql/plan/build.ts';
import type { Call, Expression } from '../sql/plan/expression.ts';
import { isPartitionId } from '../sql/plan/partition-id.ts';
import type { Query, Source, SystemScan } from '../sql/plan/query.ts';
import { type PlanVisitor, walkExpression, walkQuery } from '../sql/plan/walk.ts';
import type { Oid, SqlType } from '../types/sql-type.ts';
import { catalogOf } from './entries.ts';
import {
  isSequenceFunction,
  type Need,
  type Needs,
  SEQUENCE_PRIVILEGES,
  type SequenceFunction,
  sequenceCallKey,
} from './needs.ts';
import { type Rights, rightsOf } from './rights.ts';
import { isAdministrative, isEffectful, isRevealing, storedExpressionsOf } from './stored-expressions.ts';
import { addWriteNeeds } from './write-needs.ts';

/** Collects what queries and expressions need, through the views and functions that they use. */
export class PlanNeeds implements Needs {
  readonly needs: Need[] = [];
  private readonly namedSequenceCalls: { readonly name: SequenceFunction; readonly object: Oid }[] = [];
  /** The functions that are called somewhere on a sequence that only running the statement gives. */
  private readonly computedCalls = new Set<SequenceFunction>();
  private visited = new Set<string>();

  constructor(private current: Snapshot) {}

  get snapshot(): Snapshot {
    return this.current;
  }

  /** A computed call could borrow the right of a named one in another role's body, so then both are checked as they run. */
  get sequenceCalls(): ReadonlySet<string> {
    const covered = this.namedSequenceCalls.filter(({ name }) => !this.computedCalls.has(name));
    return new Set(covered.map(({ name, object }) => sequenceCallKey(name, object)));
  }

  /** For a definition, whose later steps see other metadata. */
  moveTo(snapshot: Snapshot): void {
    this.current = snapshot;
    this.visited = new Set();
  }

  add(...needs: readonly Need[]): void {
    this.needs.push(...needs);
  }

  relation(rights: Rights, privilege: Privilege, object: Oid, columns?: readonly number[]): void {
    this.add({
      kind: 'privilege',
      role: rights.reader,
      privileges: [privilege],
      object,
      columns,
      home: rights.readerHome,
    });
  }

  query(query: Query, rights: Rights): void {
    walkQuery(query, this.visitor(rights));
  }

  expression(expression: Expression, rights: Rights): void {
    walkExpression(expression, this.visitor(rights));
  }

  insideView(view: View, { caller, callerHome, isKept }: Rights): Rights {
    const readerHome = catalogOf(this.snapshot, view.oid);
    return { reader: view.owner, readerHome, caller, callerHome, author: view.owner, isUnasked: true, isKept };
  }

  viewBody(view: View, rights: Rights): void {
    if (this.isFirstVisit(view.oid, `${rights.caller} ${rights.isKept}`))
      this.query(view.query, this.insideView(view, rights));
  }

  /** The rights of an object's owner, for what runs whenever others use the object. */
  ownersRights({ oid, owner }: { readonly oid: Oid; readonly owner: Oid }): Rights {
    return { ...rightsOf(owner, catalogOf(this.snapshot, oid)), author: owner, isUnasked: true, isKept: true };
  }

  /**
   * Defaults and rules can do no more than the owner could, so they gain nothing from a stronger writer. A default that
   * the statement cannot come to compute needs nothing.
   */
  storedExpressions(relation: Table | View, mayTakeDefault = (_column: number): boolean => true): void {
    const rights = { ...this.ownersRights(relation), written: relation.oid };
    for (const column of relation.columns) {
      if (!mayTakeDefault(column.number) || !this.isFirstVisit(relation.oid, `default ${column.number}`)) continue;
      if (column.default) this.expression(column.default, rights);
      this.domainDefaults(column.type);
    }
    if (!this.isFirstVisit(relation.oid, 'expressions')) return;
    for (const expression of storedExpressionsOf(relation, this.snapshot)) this.expression(expression, rights);
    for (const { type } of relation.columns) this.domains(type);
  }

  private visitor(rights: Rights): PlanVisitor {
    return { source: (source) => this.source(source, rights), expression: (node) => this.node(node, rights) };
  }

  private source(source: Source, rights: Rights): void {
    switch (source.kind) {
      case 'table': {
        const isCarrier = rights.carrier === 'any' || (rights.carrier === 'withRowId' && source.rowId !== undefined);
        if (source.isOfView || (isCarrier && source.table === rights.written)) return;
        this.relation(rights, 'select', source.table, numbersOf(source.columns));
        return;
      }
      case 'view':
        if (source.isOfView) return;
        this.relation(rights, 'select', source.view, numbersOf(source.columns));
        this.viewBody(this.snapshot.get(source.view, 'view'), rights);
        return;
      case 'system':
        this.systemScan(source, rights);
        return;
      case 'subquery':
      case 'cte':
      case 'function':
      case 'staged':
      case 'join':
        return;
      default:
        unreachable(source);
    }
  }

  private node(node: Expression, rights: Rights): void {
    if (node.kind !== 'column' && node.kind !== 'field') this.domains(node.type);
    switch (node.kind) {
      case 'call':
        this.builtinCall(node, rights);
        return;
      case 'userCall':
        if (this.snapshot.get(node.function, 'function').plugin) this.pluginCall(node.function, rights);
        else this.function(node.function, rights, node.query);
        return;
      case 'constant':
      case 'parameter':
      case 'column':
      case 'cast':
      case 'and':
      case 'or':
      case 'not':
      case 'test':
      case 'distinct':
      case 'case':
      case 'coalesce':
      case 'greatest':
      case 'least':
      case 'in':
      case 'arrayComparison':
      case 'array':
      case 'subscript':
      case 'record':
      case 'field':
      case 'subquery':
      case 'subqueryComparison':
      case 'let':
      case 'along':
      case 'iteration':
      case 'arrayAggregate':
      case 'raise':
        return;
      default:
        unreachable(node);
    }
  }

  /** A plugin can reach outside the server, so whoever stored a call cannot borrow the grant of whoever runs it. */
  private pluginCall(object: Oid, { caller, author = caller }: Rights): void {
    for (const role of new Set([caller, author]))
      this.add({ kind: 'privilege', role, privileges: ['execute'], object });
  }

  /** `ownBody` is that of a polymorphic function, which differs from call to call. */
  private function(oid: Oid, { caller, callerHome, isUnasked, isKept }: Rights, ownBody?: Query): void {
    if (!ownBody && !this.isFirstVisit(oid, `${caller} ${callerHome} ${isUnasked} ${isKept}`)) return;
    const routine = this.snapshot.get(oid, 'function');
    this.add({ kind: 'privilege', role: caller, privileges: ['execute'], object: oid, home: callerHome });
    const callers = { ...rightsOf(caller, callerHome), author: routine.owner, isUnasked, isKept };
    for (const argument of routine.arguments) if (argument.default) this.expression(argument.default, callers);
    const inside = routine.runsAsOwner ? { ...this.ownersRights(routine), isUnasked, isKept } : callers;
    this.query(ownBody ?? routine.body, inside);
    for (const step of routine.script?.steps ?? []) addWriteNeeds(this, step, inside);
  }

  /** The rows are those that the statement's user may see, so they must not end up with another. */
  private systemScan({ relation, catalog, columns }: SystemScan, rights: Rights): void {
    const { reader, readerHome, author, isKept } = rights;
    const declared = required(systemRelation(relation), 'system relation');
    const { name } = declared;
    const action = `read ${name}`;
    if (!isOpenToAll(declared, columns))
      this.add({ kind: 'superuser', action }, { kind: 'superuser', action, role: reader });
    if (catalog !== undefined && catalog !== readerHome) this.relation(rights, 'connect', catalog);
    if (isKept && author !== undefined) this.add({ kind: 'trust', author, subject: `table ${name}` });
  }

  private builtinCall(call: Call, rights: Rights): void {
    const { author, isUnasked, isKept } = rights;
    const name = routineName(call.routine.signature);
    // A file is read as a table is, so a view lends its owner's right to it.
    if (FILE_READERS.includes(name)) this.add({ kind: 'serverFiles', role: rights.reader });
    const [first] = call.arguments;
    const named = first?.kind === 'constant' && typeof first.value === 'number' ? first.value : undefined;
    // It runs the table's key function, and shows its scheme.
    if (isPartitionId(call) && named !== undefined && this.snapshot.find(named))
      this.relation(rights, 'select', named, []);
    const isComputed = isSequenceFunction(name) && named === undefined;
    if (isComputed) this.computedCalls.add(name);
    else if (isSequenceFunction(name) && named !== undefined) this.sequenceCall(name, named, rights);
    const borrowsRights =
      isAdministrative(call) || (isUnasked && isEffectful(call)) || (isKept && (isComputed || isRevealing(call)));
    if (author !== undefined && borrowsRights) this.add({ kind: 'trust', author, subject: `function ${name}` });
  }

  private sequenceCall(name: SequenceFunction, object: Oid, { caller: role, callerHome: home, written }: Rights): void {
    const sequence = this.snapshot.find(object);
    if (sequence?.kind !== 'sequence') return;
    this.namedSequenceCalls.push({ name, object });
    if (name === 'nextval' && written !== undefined && sequence.ownedBy?.table === written) {
      this.add({ kind: 'undenied', role, question: { privilege: 'usage', object } });
    } else {
      this.add({ kind: 'privilege', role, privileges: SEQUENCE_PRIVILEGES[name], object, home });
    }
  }

  private domains(type: SqlType): void {
    if (type.element) this.domains(type.element);
    for (const field of type.fields ?? []) this.domains(field.type);
    const domain = type.domain === undefined ? undefined : this.snapshot.find(type.domain);
    if (domain?.kind !== 'domain' || !this.isFirstVisit(domain.oid, 'expressions')) return;
    for (const { condition } of domain.checks) this.expression(condition, this.ownersRights(domain));
    this.domains(domain.base);
  }

  private domainDefaults(type: SqlType): void {
    const domain = type.domain === undefined ? undefined : this.snapshot.find(type.domain);
    if (domain?.kind !== 'domain' || !this.isFirstVisit(domain.oid, 'default')) return;
    if (domain.default) this.expression(domain.default, this.ownersRights(domain));
    this.domainDefaults(domain.base);
  }

  private isFirstVisit(object: Oid, manner: string | Oid): boolean {
    const key = `${object} ${manner}`;
    if (this.visited.has(key)) return false;
    this.visited.add(key);
    return true;
  }
}

function numbersOf(columns: readonly { readonly number: number }[]): number[] {
  return columns.map(({ number }) => number);
}
