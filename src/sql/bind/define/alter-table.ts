import type { AlterTableCmd, AlterTableStmt, AlterTableType, Constraint } from '@pgsql/types';
import { SqlError, unsupported } from '../../../errors/sql-error.ts';
import { relationWord } from '../../../metastore/describe.ts';
import { refuseReshapingDictionary } from '../../../metastore/dictionaries.ts';
import type { Relation, Table } from '../../../metastore/objects.ts';
import type { Oid } from '../../../types/sql-type.ts';
import { unwrap, unwrapAll } from '../syntax.ts';
import {
  addColumn,
  addIdentity,
  changeColumnHints,
  dropColumn,
  dropExpression,
  dropIdentity,
  dropNotNull,
  setDefault,
  setIdentity,
  setNotNull,
} from './alter-column.ts';
import { alterColumnTypes } from './alter-column-type.ts';
import { alterConstraint, dropConstraint, validateConstraint } from './alter-constraint.ts';
import type { BindingDraft } from './binding-draft.ts';
import { constraintsOfColumn } from './column-constraints.ts';
import { alterComposite } from './composites.ts';
import { addConstraintsOverRows } from './constraints.ts';
import { withChangedHints } from './hints.ts';
import { lookUpRole, relationToAlter } from './lookup.ts';
import { requireDefaultTablespace, requireHeapMethod } from './options.ts';
import { changeRelationOwner } from './owners.ts';
import { isTemporaryObject } from './placement.ts';
import { withChangedOptions } from './view-options.ts';

type Handlers<Target> = Partial<
  Record<AlterTableType, (draft: BindingDraft, target: Target, command: AlterTableCmd) => void>
>;

// Commands run by stage and not as written, as in PostgreSQL: so a constraint can name a column that is added after it.
const REMOVALS: Handlers<Table> = {
  AT_DropColumn: dropColumn,
  AT_DropConstraint: dropConstraint,
  AT_DropNotNull: dropNotNull,
  AT_DropExpression: dropExpression,
  AT_DropIdentity: dropIdentity,
  AT_ColumnDefault: (draft, table, command) => command.def ?? setDefault(draft, table, command),
};

const COLUMN_CHANGES: Handlers<Table> = {
  AT_SetNotNull: setNotNull,
  AT_ColumnDefault: (draft, table, command) => command.def && setDefault(draft, table, command),
};

const LAST_CHANGES: Handlers<Table> = {
  AT_AddIdentity: addIdentity,
  AT_SetIdentity: setIdentity,
  AT_ValidateConstraint: validateConstraint,
  AT_AlterConstraint: alterConstraint,
  AT_SetStatistics: changeColumnHints,
  AT_SetStorage: changeColumnHints,
  AT_SetCompression: changeColumnHints,
  AT_SetOptions: changeColumnHints,
  AT_ResetOptions: changeColumnHints,
  AT_SetLogged: setLogging,
  AT_SetUnLogged: setLogging,
  AT_SetAccessMethod: (_draft, _table, { name }) => requireHeapMethod(name),
};

const ANY_RELATION: Handlers<Relation> = {
  AT_ChangeOwner: (draft, relation, { newowner }) =>
    changeRelationOwner(draft, relation, lookUpRole(draft.scope, newowner)),
  AT_SetRelOptions: changeHints,
  AT_ResetRelOptions: changeHints,
  AT_SetTableSpace: (_draft, _relation, { name }) => requireDefaultTablespace(name),
};

/** These ask for what is always so. */
const FULFILLED_COMMANDS: readonly AlterTableType[] = [
  'AT_DropOids',
  'AT_DropCluster',
  'AT_EnableTrigAll',
  'AT_EnableTrigUser',
  'AT_DisableTrigUser',
  'AT_DisableRowSecurity',
  'AT_NoForceRowSecurity',
];

const TABLE_COMMANDS = new Set([
  ...Object.keys({ ...REMOVALS, ...COLUMN_CHANGES, ...LAST_CHANGES }),
  ...FULFILLED_COMMANDS,
  'AT_AlterColumnType',
  'AT_AddColumn',
  'AT_AddConstraint',
]);

export function alterTable(draft: BindingDraft, statement: AlterTableStmt): void {
  const commands = unwrapAll(statement.cmds, 'AlterTableCmd');
  if (statement.objtype === 'OBJECT_TYPE') {
    alterComposite(draft, statement.relation ?? {}, commands);
    return;
  }
  const relation = relationToAlter(draft, statement.relation, statement.objtype, statement.missing_ok);
  if (!relation) return;
  draft.subjects.add(relation.oid);
  for (const command of commands) requireApplicable(command, relation);
  if (relationWord(relation) === 'table') runTableCommands(draft, relation.oid, commands);
  for (const command of commands) {
    const current = draft.snapshot.get(relation.oid, relation.kind);
    if (current.kind === 'view' && command.subtype === 'AT_ColumnDefault') setDefault(draft, current, command);
    else if (command.subtype) ANY_RELATION[command.subtype]?.(draft, current, command);
  }
}

function requireApplicable({ subtype = 'AT_GenericOptions' }: AlterTableCmd, relation: Relation): void {
  if (subtype in ANY_RELATION) return;
  refuseReshapingDictionary(relation);
  const action = subtype
    .slice('AT_'.length)
    .replace(/\B(?=[A-Z])/g, ' ')
    .toUpperCase()
    .replace(/TRIG\b/, 'TRIGGER');
  if (!TABLE_COMMANDS.has(subtype)) throw unsupported(`ALTER TABLE ... ${action}`);
  if (relationWord(relation) === 'table' || (relation.kind === 'view' && subtype === 'AT_ColumnDefault')) return;
  throw new SqlError('wrong_object_type', `ALTER action ${action} cannot be performed on relation "${relation.name}"`);
}

function runTableCommands(draft: BindingDraft, oid: Oid, commands: readonly AlterTableCmd[]): void {
  const table = (): Table => draft.snapshot.get(oid, 'table');
  const run = (handlers: Handlers<Table>): void => {
    for (const command of commands) if (command.subtype) handlers[command.subtype]?.(draft, table(), command);
  };
  run(REMOVALS);
  const retypings = commands.filter(({ subtype }) => subtype === 'AT_AlterColumnType');
  if (retypings.length > 0) alterColumnTypes(draft, table(), retypings);
  const constraints: Constraint[] = [];
  for (const command of commands) {
    if (command.subtype === 'AT_AddConstraint') constraints.push(unwrap(command.def, 'Constraint'));
    if (command.subtype === 'AT_AddColumn' && addColumn(draft, table(), command)) {
      constraints.push(...constraintsOfColumn(unwrap(command.def, 'ColumnDef')));
    }
  }
  run(COLUMN_CHANGES);
  addConstraintsOverRows(draft, oid, constraints);
  run(LAST_CHANGES);
}

function setLogging(draft: BindingDraft, table: Table, { subtype }: AlterTableCmd): void {
  if (isTemporaryObject(table, draft.snapshot)) {
    const message = `cannot change logged status of table "${table.name}" because it is temporary`;
    throw new SqlError('invalid_table_definition', message);
  }
  draft.put({ ...table, isUnlogged: subtype === 'AT_SetUnLogged' || undefined });
}

function changeHints(draft: BindingDraft, relation: Relation, command: AlterTableCmd): void {
  draft.put(
    relation.kind === 'view'
      ? withChangedOptions(relation, command, draft.snapshot)
      : withChangedHints(relation, command),
  );
}
