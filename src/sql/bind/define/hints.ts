// Clauses that tune PostgreSQL's storage and planner. They are checked and kept, and the engine has no use for them.
import type { AlterTableCmd, ColumnDef, DefElem, Node } from '@pgsql/types';
import { SqlError, unsupported } from '../../../errors/sql-error.ts';
import type { Relation, StorageHints } from '../../../metastore/objects.ts';
import { isOfKind } from '../../../metastore/snapshot.ts';
import { withChangedStream, withoutStreamOptions } from '../streams/stream-options.ts';
import { itemsOf, unwrapAll } from '../syntax.ts';
import { optionText } from './options.ts';

type Holder = keyof typeof PARAMETERS;

const PARAMETERS = {
  table: /^(toast\.)?(fillfactor|toast_tuple_target|parallel_workers|(log_)?autovacuum_\w+|vacuum_\w+)$/,
  index: /^(fillfactor|deduplicate_items|buffering|fastupdate|gin_pending_list_limit|pages_per_range|autosummarize)$/,
  column: /^n_distinct(_inherited)?$/,
};

const FILLFACTOR_RANGE = { minimum: 10, maximum: 100 };

/** The hints of a column that have a clause of their own, and the values that each takes. */
const COLUMN_CLAUSES = {
  statistics: /^(-1|\d+|default)$/,
  storage: /^(plain|external|extended|main|default)$/i,
  compression: /^(pglz|lz4|default)$/,
};

export function bindHints(nodes: readonly Node[] | undefined, holder: Holder): StorageHints | undefined {
  const hints = new Map<string, string>();
  for (const option of unwrapAll(nodes, 'DefElem')) {
    const name = hintName(option);
    const value = optionText(option) ?? 'true';
    if (name === 'oids') {
      if (['false', 'off', '0'].includes(value)) continue;
      throw new SqlError('feature_not_supported', 'tables declared WITH OIDS are not supported');
    }
    if (!PARAMETERS[holder].test(name)) throw invalid(`unrecognized parameter "${name}"`);
    if (hints.has(name)) throw invalid(`parameter "${name}" specified more than once`);
    if (name === 'fillfactor') checkFillfactor(value);
    hints.set(name, value);
  }
  return hints.size > 0 ? Object.fromEntries(hints) : undefined;
}

export function declaredColumnHints({ storage_name: storage, compression }: ColumnDef): StorageHints | undefined {
  if (storage === undefined && compression === undefined) return undefined;
  return {
    ...(storage && columnClause('storage', storage)),
    ...(compression && columnClause('compression', compression)),
  };
}

/** After one of ALTER TABLE's commands that set or reset a column's hints. */
export function changedColumnHints(old: StorageHints | undefined, command: AlterTableCmd): StorageHints {
  const value = optionText({ arg: command.def }) ?? 'default';
  switch (command.subtype) {
    case 'AT_SetStatistics':
      return { ...old, ...columnClause('statistics', value) };
    case 'AT_SetStorage':
      return { ...old, ...columnClause('storage', value) };
    case 'AT_SetCompression':
      return { ...old, ...columnClause('compression', value) };
    default:
      return changedParameters(old, command, 'column');
  }
}

export function withChangedHints(relation: Relation, command: AlterTableCmd): Relation {
  if (!isOfKind(relation, ['table', 'index'])) throw unsupported(`an option on a ${relation.kind}`);
  if (relation.kind === 'index') return { ...relation, hints: changedParameters(relation.hints, command, 'index') };
  const others = { ...command, def: { List: { items: withoutStreamOptions(itemsOf(command.def)) } } };
  return { ...withChangedStream(relation, command), hints: changedParameters(relation.hints, others, 'table') };
}

function changedParameters(
  old: StorageHints | undefined,
  { subtype, def }: AlterTableCmd,
  holder: Holder,
): StorageHints {
  if (subtype === 'AT_SetRelOptions' || subtype === 'AT_SetOptions')
    return { ...old, ...bindHints(itemsOf(def), holder) };
  const reset = unwrapAll(itemsOf(def), 'DefElem').map(hintName);
  return Object.fromEntries(Object.entries(old ?? {}).filter(([name]) => !reset.includes(name)));
}

function columnClause(name: keyof typeof COLUMN_CLAUSES, value: string): StorageHints {
  if (!COLUMN_CLAUSES[name].test(value)) throw invalid(`invalid value "${value}" for ${name.toUpperCase()}`);
  return { [name]: value };
}

function hintName({ defnamespace, defname = '' }: DefElem): string {
  return defnamespace === undefined ? defname : `${defnamespace}.${defname}`;
}

function checkFillfactor(value: string): void {
  const { minimum, maximum } = FILLFACTOR_RANGE;
  if (Number.isNaN(Number(value))) throw invalid(`invalid value for integer option "fillfactor": ${value}`);
  if (Number(value) >= minimum && Number(value) <= maximum) return;
  const detail = `Valid values are between "${minimum}" and "${maximum}".`;
  throw invalid(`value ${value} out of bounds for option "fillfactor"`, detail);
}

function invalid(message: string, detail?: string): SqlError {
  return new SqlError('invalid_parameter_value', message, { detail });
}
