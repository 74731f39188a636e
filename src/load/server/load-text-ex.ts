// loadTextEx runs a COPY, or with a transform an INSERT, which is authorized and locked as if the caller had sent it.

import { builtinFunction } from '../../../catalog/functions.ts';
import { requireNeeds } from '../../access/authorize.ts';
import { admitWithin } from '../../changes/admit-within.ts';
import type { ProcedureCall } from '../../changes/procedure.ts';
import type { StatementContext } from '../../changes/transaction.ts';
import { withSnapshot } from '../../changes/workspace.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { resolveRelation } from '../../metastore/resolve-names.ts';
import { bindCopyIn } from '../../sql/bind/bind-copy.ts';
import { nameNodes } from '../../sql/bind/syntax.ts';
import { parseQualifiedName } from '../../sql/parse/qualified-name.ts';
import type { Oid } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import { placed } from '../places.ts';
import { type LoadPlan, requireColumns } from '../plan/plan-load.ts';
import { DatabaseTable } from './database-table.ts';
import { argumentOf, type FileCall, type Imports, ServerLoad } from './server-load.ts';
import { type LoadedTable, Transform } from './transform.ts';

/** Returns the number of rows loaded. */
export function loadTextEx(routine: Oid, values: Row, call: ProcedureCall, imports: Imports): Promise<number> {
  const { functions, signal } = call.context;
  const notify = (message: string): void =>
    functions.connection.notify({ severity: 'NOTICE', condition: 'successful_completion', message });
  const fileCall: FileCall = { routine, values, functions, signal, notify };
  const name = argumentOf(fileCall, 'tablename') as string | undefined;
  if (!name) throw new SqlError('invalid_parameter_value', 'the table name must not be null or empty');
  const text = argumentOf(fileCall, 'transform') as string | undefined;
  const inDatabase = builtinFunction(routine)?.argumentNames?.includes('dbhandle')
    ? new DatabaseTable(name, fileCall)
    : undefined;
  if (inDatabase && !inDatabase.exists()) {
    if (text === undefined) return ServerLoad.run(imports, fileCall, (load) => createAndCopy(load, inDatabase, call));
    throw new SqlError('undefined_table', `relation "${name}" does not exist`, {
      hint: 'With a transform, create the table first.',
    });
  }
  const table = loadedTable(inDatabase?.nameParts ?? parseQualifiedName(name), call.context, inDatabase);
  const transform = text === undefined ? undefined : new Transform(text, table);

  return ServerLoad.run(imports, fileCall, async (load) => {
    if (!transform) return copy(load, await planFor(load, table), table, call);
    const plan = await load.plan({ knownType: (name) => transform.carriedType(name) });
    if (plan.columns.length === 0) return 0;
    const { statement, context } = await admitWithin((environment) => transform.bindInsert(plan, environment), call);
    return call.transaction.copyIn(statement, load.rows(plan, statement.input), context);
  });
}

async function createAndCopy(load: ServerLoad, wanted: DatabaseTable, call: ProcedureCall): Promise<number> {
  const plan = await load.plan();
  requireColumns(plan, load.inputs);
  const isNew = await wanted.create(plan, call);
  const context = withSnapshot(call.context, call.transaction.snapshot());
  const table = loadedTable(wanted.nameParts, context, isNew ? undefined : wanted);
  return copy(load, isNew ? plan : await planFor(load, table), table, call);
}

function loadedTable(names: string[], { functions: { scope } }: StatementContext, wanted?: DatabaseTable): LoadedTable {
  const table = resolveRelation(scope, names);
  if (table.kind !== 'table' || table.materialized)
    throw new SqlError('wrong_object_type', `"${table.name}" is not a table`);
  // Messages about the file would otherwise show its columns to anyone.
  requireNeeds(
    [
      {
        kind: 'privilege',
        role: scope.role,
        privileges: ['insert'],
        object: table.oid,
        columns: [],
        home: scope.catalog,
      },
    ],
    scope,
  );
  wanted?.requireLayoutOf(table);
  const [relname, schemaname, catalogname] = names.toReversed();
  return {
    relation: { relname, schemaname, catalogname, inh: true },
    columns: table.columns.filter(({ generated }) => !generated),
  };
}

function planFor(load: ServerLoad, { relation, columns }: LoadedTable): Promise<LoadPlan> {
  const target = { description: `table "${relation.relname}"`, names: columns.map(({ name }) => name) };
  return load.plan({ target, knownType: (wanted) => columns.find(({ name }) => name === wanted)?.type });
}

async function copy(load: ServerLoad, plan: LoadPlan, { relation }: LoadedTable, call: ProcedureCall): Promise<number> {
  if (plan.columns.length === 0) return 0;
  const attlist = nameNodes(...plan.columns.map(({ rule }) => rule.name));
  const { statement, context } = await admitWithin(
    (environment) => bindCopyIn({ relation, attlist, is_from: true }, environment),
    call,
  );
  return call.transaction.copyIn(statement, load.rows(plan, statement.input), context).catch((error: unknown) => {
    const rowNumber = error instanceof SqlError ? error.fields.rowNumber : undefined;
    const place = rowNumber === undefined ? undefined : load.lines.placeOf(rowNumber);
    throw place && error instanceof SqlError ? placed(error, place) : error;
  });
}
