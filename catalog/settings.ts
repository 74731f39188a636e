import { SINGLE_BYTE_CHARSETS } from './encodings.ts';
import generated from './generated/settings.json' with { type: 'json' };

/** A row of PostgreSQL's pg_settings. Numbers are in `unit`. */
interface SettingFacts {
  readonly name: string;
  readonly type: 'bool' | 'integer' | 'real' | 'enum' | 'string';
  /** Who can change it, and when. */
  readonly context: 'internal' | 'postmaster' | 'sighup' | 'superuser-backend' | 'backend' | 'superuser' | 'user';
  readonly category?: string;
  readonly unit?: string;
  readonly default?: string;
  readonly minimum?: string;
  readonly maximum?: string;
  readonly choices?: readonly string[];
}

export interface SettingDefinition extends SettingFacts {
  readonly default: string;
  /** A hint tunes PostgreSQL's planner or server. It changes no answer, so it is kept and shown, and does nothing. */
  readonly effect: 'honoured' | 'restricted' | 'hint';
  /** Where present, any other value would change a meaning in a way that Sluice does not implement. */
  readonly supportedValues?: readonly string[];
  /** Clients are told of each change. */
  readonly isReported: boolean;
  /** SET takes several values for a list, and quotes those that are names. */
  readonly list?: 'words' | 'names';
  /** Left out of SHOW ALL. */
  readonly isHidden: boolean;
}

const SLUICE_DEFAULTS: Readonly<Record<string, string>> = {
  TimeZone: 'UTC',
  client_encoding: 'UTF8',
  lc_messages: 'C',
  log_timezone: 'UTC',
  max_connections: '1024',
  server_encoding: 'UTF8',
  server_version: '15.18',
  server_version_num: '150018',
  timezone_abbreviations: 'Default',
};

/** PostgreSQL has these too, but does not list them. */
const HIDDEN: readonly SettingFacts[] = [
  { name: 'default_with_oids', type: 'bool', context: 'user', default: 'off' },
  { name: 'is_superuser', type: 'bool', context: 'internal', default: 'off' },
  { name: 'role', type: 'string', context: 'user', default: 'none' },
  { name: 'seed', type: 'string', context: 'user', default: 'unavailable' },
  { name: 'session_authorization', type: 'string', context: 'user' },
  { name: 'ssl_renegotiation_limit', type: 'integer', context: 'user', default: '0', minimum: '0', maximum: '0' },
];

export const RESULT_CACHE_SETTING = 'sluice.result_cache';
export const PORTABLE_DUMP_SETTING = 'sluice.portable_dump';
export const SUBSCRIBE_HEARTBEAT_SETTING = 'sluice.subscribe_heartbeat';

/** Sluice's own, with what each does. */
const OWN: readonly (SettingFacts & { readonly description: string })[] = [
  {
    name: RESULT_CACHE_SETTING,
    type: 'bool',
    context: 'user',
    category: 'Customized Options',
    default: 'on',
    description: 'Answers a repeated query from memory while its tables are unchanged.',
  },
  {
    name: SUBSCRIBE_HEARTBEAT_SETTING,
    type: 'integer',
    unit: 'ms',
    minimum: '0',
    maximum: '2147483647',
    context: 'user',
    category: 'Customized Options',
    default: '0',
    description: 'Makes a SUBSCRIBE that has sent nothing for this long report its offset. 0 turns that off.',
  },
  {
    name: PORTABLE_DUMP_SETTING,
    type: 'bool',
    context: 'user',
    category: 'Customized Options',
    default: 'off',
    description: 'Shows pg_dump plain tables with the types that PostgreSQL has.',
  },
];

const HONOURED = new Set([
  ...OWN.map(({ name }) => name),
  'DateStyle',
  'IntervalStyle',
  'TimeZone',
  'application_name',
  'bytea_output',
  'client_min_messages',
  'default_transaction_isolation',
  'default_transaction_read_only',
  'extra_float_digits',
  'idle_in_transaction_session_timeout',
  'idle_session_timeout',
  'lock_timeout',
  'role',
  'search_path',
  'session_authorization',
  'statement_timeout',
  'transaction_isolation',
  'transaction_read_only',
]);

const C_LOCALES = ['C', 'POSIX', 'C.UTF-8', 'C.utf8'];
/** These write dates and numbers as the C locale does. */
const ENGLISH_LOCALES = [...C_LOCALES, 'en_US.UTF-8', 'en_US.utf8'];
const ISOLATION_LEVELS = ['read uncommitted', 'read committed', 'repeatable read'];

const SUPPORTED_VALUES: Readonly<Record<string, readonly string[]>> = {
  array_nulls: ['on'],
  backslash_quote: ['safe_encoding', 'on'],
  client_encoding: ['UTF8', 'SQL_ASCII', ...SINGLE_BYTE_CHARSETS.keys()],
  default_table_access_method: ['heap'],
  default_tablespace: ['', 'pg_default'],
  default_transaction_isolation: ISOLATION_LEVELS,
  default_with_oids: ['off'],
  exit_on_error: ['off'],
  lc_monetary: C_LOCALES,
  lc_numeric: ENGLISH_LOCALES,
  lc_time: ENGLISH_LOCALES,
  local_preload_libraries: [''],
  password_encryption: ['scram-sha-256'],
  quote_all_identifiers: ['off'],
  seed: [],
  session_preload_libraries: [''],
  session_replication_role: ['origin', 'local'],
  standard_conforming_strings: ['on'],
  timezone_abbreviations: ['Default'],
  transaction_isolation: ISOLATION_LEVELS,
  transform_null_equals: ['off'],
};

const REPORTED = new Set([
  'DateStyle',
  'IntervalStyle',
  'TimeZone',
  'application_name',
  'client_encoding',
  'default_transaction_read_only',
  'in_hot_standby',
  'integer_datetimes',
  'is_superuser',
  'server_encoding',
  'server_version',
  'session_authorization',
  'standard_conforming_strings',
]);

const LISTS: Readonly<Record<string, 'words' | 'names'>> = {
  DateStyle: 'words',
  restrict_nonsystem_relation_kind: 'words',
  search_path: 'names',
  temp_tablespaces: 'names',
};

function define(facts: SettingFacts): SettingDefinition {
  const { name } = facts;
  const supportedValues = SUPPORTED_VALUES[name];
  const effectUnlessHonoured = supportedValues ? 'restricted' : 'hint';
  return {
    ...facts,
    default: SLUICE_DEFAULTS[name] ?? facts.default ?? '',
    effect: HONOURED.has(name) ? 'honoured' : effectUnlessHonoured,
    supportedValues,
    isReported: REPORTED.has(name),
    list: LISTS[name],
    isHidden: HIDDEN.includes(facts),
  };
}

const byName = new Map(
  [...(generated as readonly SettingFacts[]), ...HIDDEN, ...OWN].map((facts) => [
    facts.name.toLowerCase(),
    define(facts),
  ]),
);

/** By name, ignoring case. */
export const SETTINGS: readonly SettingDefinition[] = [...byName]
  .sort(([left], [right]) => (left < right ? -1 : 1))
  .map(([, definition]) => definition);

export function settingNamed(name: string): SettingDefinition | undefined {
  return byName.get(name) ?? byName.get(name.toLowerCase());
}

/** A setting of the user's own, whose name has a dot. */
export function customSetting(name: string): SettingDefinition {
  return { name, type: 'string', context: 'user', default: '', effect: 'honoured', isReported: false, isHidden: true };
}

export function describeSetting({ name, effect, context, supportedValues }: SettingDefinition): string {
  const own = OWN.find((facts) => facts.name === name);
  if (own) return own.description;
  if (context === 'internal') return 'Describes the server.';
  if (effect === 'hint') return 'Kept for compatibility, and has no effect.';
  return supportedValues
    ? `Supported values: ${supportedValues.map((value) => `"${value}"`).join(', ')}.`
    : 'Works as in PostgreSQL.';
}
