// Stored plans hold these OIDs and signatures, so neither may ever change. Sluice's own lie in 15000 to 16383.

import { BACKUP_DECLARATIONS } from './backup-functions.ts';
import { DICTIONARY_DECLARATIONS } from './dictionary-functions.ts';
import { FAILOVER_DECLARATIONS } from './failover-functions.ts';
import type { BuiltinFunction } from './function-definition.ts';
import { HIGHER_ORDER_DECLARATIONS } from './higher-order-functions.ts';
import { JOB_DECLARATIONS } from './job-functions.ts';
import { LISTING_DECLARATIONS } from './listing-functions.ts';
import { LOAD_DECLARATIONS } from './load-functions.ts';
import { PARTITION_DECLARATIONS } from './partition-functions.ts';
import { PLUGIN_DECLARATIONS } from './plugin-functions.ts';
import { REPLICATION_DECLARATIONS } from './replication-functions.ts';
import { SEQUENCE_DECLARATIONS, SERIES_AGGREGATE_DECLARATIONS } from './series-functions.ts';
import { STREAM_DECLARATIONS } from './stream-functions.ts';
import { builtinTypeNamed } from './types.ts';
import { WRITER_DECLARATIONS } from './writer-functions.ts';

/** Type names by argument name, in order. */
type Arguments = Readonly<Record<string, string>>;

interface Declaration {
  readonly oid: number;
  readonly name: string;
  /** Absent for pg_catalog. */
  readonly schema?: string;
  readonly takes?: Arguments;
  /** Those of the last arguments, as SQL constants. */
  readonly defaults?: readonly string[];
  /** A type's name, or output columns. */
  readonly gives: string | Arguments;
  readonly returnsSet?: true;
  /** The last argument is `VARIADIC "any"`. */
  readonly isVariadic?: true;
  readonly isProcedure?: true;
  readonly seesNull?: true;
  /** Absent for a plain function. */
  readonly kind?: 'a' | 'w';
  readonly yieldsToUsers?: true;
  readonly volatility: BuiltinFunction['volatility'];
}

const CHANGES = { gives: 'void', volatility: 'v' } as const;

/** The columns of SHOW GRANTS, which are all text. */
export const GRANT_COLUMNS = [
  'grantee',
  'effect',
  'privilege',
  'access_type',
  'object_kind',
  'object',
  'column_name',
  'is_grantable',
  'grantor',
];

const GRANT_ROWS = {
  gives: Object.fromEntries(GRANT_COLUMNS.map((name) => [name, 'text'])),
  returnsSet: true,
  volatility: 's',
} as const;
const GRANTING = { takes: { userid: 'text', accesstype: 'text', objs: 'text' }, defaults: ["'*'"], ...CHANGES };
const GRANTING_MANY = { takes: { ...GRANTING.takes, objs: '_text' }, ...CHANGES };
const EXPLAINING = {
  name: 'explain_access',
  schema: 'sluice',
  takes: { user_name: 'text', access: 'text', object: 'text' },
  gives: { privilege: 'text', allowed: 'bool', decided_by: 'text', through: 'text' },
  returnsSet: true,
  volatility: 's',
} as const;

const DECLARATIONS: readonly Declaration[] = [
  {
    oid: 15000,
    name: 'sluice_sequence_state',
    takes: { sequence: 'regclass' },
    gives: { last_value: 'int8', log_cnt: 'int8', is_called: 'bool' },
    volatility: 'v',
  },
  {
    oid: 15300,
    name: 'addfunctionview',
    takes: { udf: 'text', modulename: 'text' },
    defaults: ["''", "''"],
    ...CHANGES,
  },
  {
    oid: 15301,
    name: 'dropfunctionview',
    takes: { name: 'text', isnamespace: 'bool' },
    defaults: ['false'],
    ...CHANGES,
  },
  { oid: 15302, name: 'getfunctionviews', gives: { name: 'text', body: 'text' }, returnsSet: true, volatility: 's' },
  { oid: 15400, name: 'sluice_row_address', takes: { rowid: 'int8' }, gives: 'tid', volatility: 'i' },
  { oid: 15401, name: 'sluice_row_version', takes: { rowid: 'int8' }, gives: 'xid', volatility: 'i' },
  { oid: 15450, name: 'sluice_cursor_row', takes: { cursor: 'text', relation: 'oid' }, gives: 'int8', volatility: 's' },
  { oid: 15001, name: 'createcatalog', takes: { catalog: 'text', comment: 'text' }, defaults: ["''"], ...CHANGES },
  { oid: 15002, name: 'dropcatalog', takes: { catalog: 'text', cascade: 'bool' }, defaults: ['false'], ...CHANGES },
  { oid: 15003, name: 'renamecatalog', takes: { oldcatalog: 'text', newcatalog: 'text' }, ...CHANGES },
  { oid: 15004, name: 'existscatalog', takes: { catalog: 'text' }, gives: 'bool', volatility: 's' },
  { oid: 15005, name: 'setdefaultcatalog', takes: { catalog: 'text' }, ...CHANGES },
  { oid: 15006, name: 'getcurrentcatalog', gives: 'text', volatility: 's' },
  { oid: 15007, name: 'getallcatalogs', gives: 'text', returnsSet: true, volatility: 's' },
  {
    oid: 15008,
    name: 'getschemabycatalog',
    takes: { catalog: 'text' },
    gives: { schema: 'text', dburl: 'text' },
    returnsSet: true,
    volatility: 's',
  },
  { oid: 15009, name: 'renameschema', takes: { catalog: 'text', oldschema: 'text', newschema: 'text' }, ...CHANGES },
  {
    oid: 15010,
    name: 'dropschema',
    takes: { catalog: 'text', schema: 'text', cascade: 'bool' },
    defaults: ['false'],
    ...CHANGES,
  },
  { oid: 15100, name: 'grant', ...GRANTING },
  { oid: 15101, name: 'grant', ...GRANTING_MANY },
  { oid: 15102, name: 'deny', ...GRANTING },
  { oid: 15103, name: 'deny', ...GRANTING_MANY },
  { oid: 15104, name: 'revoke', ...GRANTING },
  { oid: 15105, name: 'revoke', ...GRANTING_MANY },
  { oid: 15106, name: 'getuseraccess', ...GRANT_ROWS },
  {
    oid: 15107,
    name: 'getuseraccess',
    takes: { userids: 'text', finalaccess: 'bool' },
    defaults: ['false'],
    ...GRANT_ROWS,
  },
  {
    oid: 15108,
    name: 'getuseraccess',
    takes: { userids: '_text', finalaccess: 'bool' },
    defaults: ['false'],
    ...GRANT_ROWS,
  },
  { oid: 15109, name: 'getgroupaccess', takes: { groupids: 'text' }, ...GRANT_ROWS },
  { oid: 15110, name: 'getgroupaccess', takes: { groupids: '_text' }, ...GRANT_ROWS },
  { oid: 15111, ...EXPLAINING },
  { oid: 15112, ...EXPLAINING, takes: { ...EXPLAINING.takes, column_name: 'text' } },
  {
    oid: 15210,
    name: 'createuser',
    takes: { userid: 'text', password: 'text', groupids: 'text', isadmin: 'bool' },
    defaults: ['NULL', 'false'],
    ...CHANGES,
  },
  {
    oid: 15211,
    name: 'createuser',
    takes: { userid: 'text', password: 'text', groupids: '_text', isadmin: 'bool' },
    defaults: ['false'],
    ...CHANGES,
  },
  { oid: 15212, name: 'creategroup', takes: { groupid: 'text', userids: 'text' }, defaults: ['NULL'], ...CHANGES },
  { oid: 15213, name: 'creategroup', takes: { groupid: 'text', userids: '_text' }, ...CHANGES },
  { oid: 15214, name: 'addgroupmember', takes: { userids: 'text', groupids: 'text' }, ...CHANGES },
  { oid: 15215, name: 'addgroupmember', takes: { userids: '_text', groupids: 'text' }, ...CHANGES },
  { oid: 15216, name: 'addgroupmember', takes: { userids: 'text', groupids: '_text' }, ...CHANGES },
  { oid: 15217, name: 'addgroupmember', takes: { userids: '_text', groupids: '_text' }, ...CHANGES },
  { oid: 15218, name: 'deletegroupmember', takes: { userids: 'text', groupids: 'text' }, ...CHANGES },
  { oid: 15219, name: 'deletegroupmember', takes: { userids: '_text', groupids: 'text' }, ...CHANGES },
  { oid: 15220, name: 'deletegroupmember', takes: { userids: 'text', groupids: '_text' }, ...CHANGES },
  { oid: 15221, name: 'deletegroupmember', takes: { userids: '_text', groupids: '_text' }, ...CHANGES },
  { oid: 15222, name: 'deleteuser', takes: { userid: 'text' }, ...CHANGES },
  { oid: 15223, name: 'deletegroup', takes: { groupid: 'text' }, ...CHANGES },
  { oid: 15224, name: 'getuserlist', gives: 'text', returnsSet: true, volatility: 's' },
  { oid: 15225, name: 'getgrouplist', gives: 'text', returnsSet: true, volatility: 's' },
  ...BACKUP_DECLARATIONS,
  ...JOB_DECLARATIONS,
  ...LISTING_DECLARATIONS,
  ...LOAD_DECLARATIONS,
  ...HIGHER_ORDER_DECLARATIONS,
  ...PARTITION_DECLARATIONS,
  ...PLUGIN_DECLARATIONS,
  ...DICTIONARY_DECLARATIONS,
  ...REPLICATION_DECLARATIONS,
  ...FAILOVER_DECLARATIONS,
  ...SEQUENCE_DECLARATIONS,
  ...SERIES_AGGREGATE_DECLARATIONS,
  ...STREAM_DECLARATIONS,
  ...WRITER_DECLARATIONS,
];

export const SLUICE_FUNCTIONS: readonly BuiltinFunction[] = DECLARATIONS.map(toDefinition);

function toDefinition({
  oid,
  name,
  schema = 'pg_catalog',
  takes = {},
  defaults,
  gives,
  returnsSet,
  isVariadic,
  isProcedure,
  seesNull,
  kind,
  yieldsToUsers,
  volatility,
}: Declaration): BuiltinFunction {
  const inputs = Object.entries(takes);
  const outputs = typeof gives === 'string' ? [] : Object.entries(gives);
  const all = [...inputs, ...outputs];
  return {
    oid,
    name,
    schema,
    kind: kind ?? 'f',
    ...(kind === 'a' && { aggregateKind: 'n' }),
    ...(yieldsToUsers && { yieldsToUsers }),
    arguments: inputs.map(([, type]) => typeOid(type)),
    result: typeOid(typeof gives === 'string' ? gives : 'record'),
    returnsSet: returnsSet ?? false,
    // A change that is asked for with a NULL must fail, not pass as done.
    strict: gives !== 'void' && !isProcedure && !seesNull,
    ...(isVariadic && { variadic: typeOid('any') }),
    ...(isProcedure && { isProcedure }),
    volatility,
    argumentNames: all.map(([argument]) => argument),
    ...(outputs.length > 0 && {
      argumentModes: all.map((_, index) => (index < inputs.length ? 'i' : 'o')),
      allArguments: all.map(([, type]) => typeOid(type)),
    }),
    ...(defaults && { defaults: defaults.join(', '), defaultCount: defaults.length }),
  };
}

function typeOid(name: string): number {
  const type = builtinTypeNamed(name);
  if (!type) throw new Error(`unknown type ${name}`);
  return type.oid;
}
