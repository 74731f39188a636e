import type { CopyStmt, Node, RangeVar } from '@pgsql/types';
import { required } from '../../errors/assert.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type { Table, TableColumn } from '../../metastore/objects.ts';
import { findSystemRelation, resolveRelation } from '../../metastore/resolve-names.ts';
import { STREAM_OFFSET } from '../../metastore/streams.ts';
import { columnOf, subquerySource } from '../plan/build.ts';
import { COPY_INPUT, type CopyInStatement, type ReadStatement, type WriteStatement } from '../statement/statement.ts';
import type { BindEnvironment } from './bind-environment.ts';
import { bindStatement } from './bind-statement.ts';
import { bindClause } from './expressions/conditions.ts';
import { scanRelation } from './query/from-relation.ts';
import { TargetList } from './query/target-list.ts';
import { withDomainChecks } from './resolve/domain-checks.ts';
import { rootScope } from './root-scope.ts';
import { namesOf, relationNameParts } from './syntax.ts';
import { extend, selectOf } from './trees/selects.ts';
import { defaultOf } from './write/assignments.ts';
import { generatedColumns, withGeneratedColumns } from './write/new-row.ts';
import { rangeOver, tableTarget } from './write/target.ts';

export function bindCopyIn(statement: CopyStmt, environment: BindEnvironment): CopyInStatement {
  const scope = rootScope(environment);
  const { state } = scope;
  const table = copiedTable(statement, 'to', environment);
  const listed = copiedColumns(statement.attlist, table);
  const input = listed.map(({ name, type }) => ({ id: state.newId(), name, type }));
  const values = table.columns.map((column) => {
    const sent = input[listed.indexOf(column)];
    return state.computed(sent ? withDomainChecks(columnOf(sent), state) : defaultOf(column, state));
  });
  const rows = selectOf({ kind: 'cte', cte: COPY_INPUT, columns: input.map(({ id, type }) => ({ id, type })) }, values);
  const { added, newRow, read } = generatedColumns(rows.output, table, state);
  const complete = withGeneratedColumns(rows, added);
  const ranges = [{ range: rangeOver(tableTarget(table), undefined, read, state) }];
  const where = bindClause('COPY FROM WHERE conditions', statement.whereClause, { ...scope, ranges }, 'WHERE');
  const source = where ? { ...extend(subquerySource(complete), []), where } : complete;
  // Its WHERE sees only what the client sends.
  const target = { relation: table.oid, readColumns: [] };
  const assignedColumns = listed.map(({ number }) => number);
  return {
    kind: 'copyIn',
    input,
    insert: {
      kind: 'insert',
      table: table.oid,
      target,
      source,
      newRow,
      assignedColumns,
      givenColumns: assignedColumns,
    },
  };
}

export function bindCopyOut(statement: CopyStmt, environment: BindEnvironment): ReadStatement | WriteStatement {
  if (statement.query) return bindCopiedQuery(statement.query, environment);
  const system = statement.relation && findSystemRelation(environment.scope, relationNameParts(statement.relation));
  if (system && statement.relation)
    return bindCopiedQuery(selectionOf(statement.relation, statement.attlist), environment);
  const scope = rootScope(environment);
  const table = copiedTable(statement, 'from', environment);
  const item = scanRelation(table, undefined, scope);
  const values = copiedColumns(statement.attlist, table).map(({ name, number }) => ({
    name,
    expression: item.read(number),
  }));
  const list = new TargetList(values, scope);
  // A stream table's rows get their offsets back by their order.
  const offsets = table.stream ? [scope.state.computed(item.read(STREAM_OFFSET.number))] : [];
  const orderBy = offsets.map(({ id }) => ({ target: id, descending: false, nullsFirst: false }));
  const targets = [...list.computed(), ...offsets];
  return {
    kind: 'read',
    query: { kind: 'select', from: item.source(), targets, orderBy: table.stream && orderBy, output: list.output() },
  };
}

function selectionOf(relation: RangeVar, columns: readonly Node[] = [{ A_Star: {} }]): Node {
  const targetList = columns.map((column) => ({ ResTarget: { val: { ColumnRef: { fields: [column] } } } }));
  return { SelectStmt: { targetList, fromClause: [{ RangeVar: relation }], op: 'SETOP_NONE' } };
}

function bindCopiedQuery(query: Node, environment: BindEnvironment): ReadStatement | WriteStatement {
  if ('SelectStmt' in query && query.SelectStmt.intoClause) {
    throw new SqlError('feature_not_supported', 'COPY (SELECT INTO) is not supported');
  }
  const { statement } = bindStatement(query, environment, []);
  if (statement.kind === 'read' || statement.output) return statement;
  throw new SqlError('feature_not_supported', 'COPY query must have a RETURNING clause');
}

function copiedTable({ relation: name }: CopyStmt, direction: 'to' | 'from', { scope }: BindEnvironment): Table {
  const relation = resolveRelation(scope, relationNameParts(required(name, 'table to copy')));
  if (relation.kind === 'table' && !relation.materialized) return relation;
  const kind = relation.kind === 'table' ? 'materialized view' : relation.kind;
  const hint =
    direction === 'from' && ['table', 'view'].includes(relation.kind)
      ? 'Try the COPY (SELECT ...) TO variant.'
      : undefined;
  throw new SqlError('wrong_object_type', `cannot copy ${direction} ${kind} "${relation.name}"`, { hint });
}

function copiedColumns(listed: readonly Node[] | undefined, table: Table): TableColumn[] {
  if (!listed) return table.columns.filter(({ generated }) => !generated);
  return namesOf(listed).map((name, index, names) => {
    const column = table.columns.find((candidate) => candidate.name === name);
    if (!column) throw new SqlError('undefined_column', `column "${name}" of relation "${table.name}" does not exist`);
    if (column.generated) {
      throw new SqlError('invalid_column_reference', `column "${name}" is a generated column`, {
        detail: 'Generated columns cannot be used in COPY.',
      });
    }
    if (names.indexOf(name) !== index) {
      throw new SqlError('duplicate_column', `column "${name}" specified more than once`);
    }
    return column;
  });
}
