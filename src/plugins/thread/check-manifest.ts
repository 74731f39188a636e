// The shape of a manifest. The names of its types are checked by the gateway, which knows them.
import { MAX_ARGUMENTS, MAX_COLUMNS, MAX_NAME_LENGTH } from '../limits.ts';
import { codedError, type FunctionManifest, kindOf, type Manifest } from './protocol.ts';

type Entries = Readonly<Record<string, unknown>>;

const INVALID_DEFINITION = '42P13';
const COMMON_KEYS = ['kind', 'args', 'volatility', 'strict', 'public', 'description'];
const KEYS_BY_KIND = { scalar: ['returns', 'call'], table: ['columns', 'rows', 'format'] };

export function checkManifest(exported: unknown): Manifest {
  const plugin = objectAt('default export', exported);
  refuseOtherKeys('', plugin, ['name', 'version', 'functions']);
  const name = nameAt('name', stringAt('name', plugin.name));
  if (name.startsWith('pg_') || ['sluice', 'public', 'information_schema'].includes(name))
    throw invalid('name', `must not be "${name}", which is reserved`);
  const functions = Object.entries(objectAt('functions', plugin.functions));
  if (functions.length === 0) throw invalid('functions', 'must hold a function');
  return {
    name,
    version: plugin.version === undefined ? undefined : stringAt('version', plugin.version),
    functions: functions.map(([key, value]) => checkFunction(name, key, value)),
  };
}

function checkFunction(plugin: string, name: string, value: unknown): FunctionManifest {
  const key = `functions.${name}`;
  if (`${plugin}::${nameAt(key, name)}`.length > MAX_NAME_LENGTH)
    throw invalid(key, `must have a name of at most ${MAX_NAME_LENGTH} characters, with the plugin's`);
  const declared = objectAt(key, value);
  const kind = choiceAt(`${key}.kind`, declared.kind, ['scalar', 'table']);
  refuseOtherKeys(`${key}.`, declared, [...COMMON_KEYS, ...KEYS_BY_KIND[kind]]);
  const code = kind === 'scalar' ? 'call' : 'rows';
  if (typeof declared[code] !== 'function') throw mistyped(`${key}.${code}`, 'a function', declared[code]);
  const { args = {}, volatility = 'volatile', strict = true, format = 'values', description } = declared;
  return {
    name,
    args: checkArguments(`${key}.args`, args),
    result:
      kind === 'scalar'
        ? stringAt(`${key}.returns`, declared.returns)
        : checkColumns(`${key}.columns`, declared.columns),
    volatility: choiceAt(`${key}.volatility`, volatility, ['immutable', 'stable', 'volatile']),
    isStrict: booleanAt(`${key}.strict`, strict),
    isPublic: booleanAt(`${key}.public`, declared.public ?? false),
    givesText: choiceAt(`${key}.format`, format, ['values', 'text']) === 'text',
    description: description === undefined ? undefined : stringAt(`${key}.description`, description),
  };
}

function checkArguments(listKey: string, value: unknown): FunctionManifest['args'] {
  const entries = Object.entries(objectAt(listKey, value));
  if (entries.length > MAX_ARGUMENTS) throw invalid(listKey, `must hold at most ${MAX_ARGUMENTS} arguments`);
  let needsDefault = false;
  return entries.map(([name, given]) => {
    const key = `${listKey}.${name}`;
    const argument: Entries = typeof given === 'string' ? { type: given } : objectAt(key, given, 'a type');
    refuseOtherKeys(`${key}.`, argument, ['type', 'default']);
    if (needsDefault && argument.default === undefined)
      throw invalid(key, 'must have a default, since an argument before it has');
    if (typeof argument.default === 'function') throw mistyped(`${key}.default`, 'a value', argument.default);
    needsDefault = argument.default !== undefined;
    return { name: nameAt(key, name), type: stringAt(`${key}.type`, argument.type), default: argument.default };
  });
}

function checkColumns(listKey: string, value: unknown): FunctionManifest['result'] {
  if (typeof value === 'function') return undefined;
  const entries = Object.entries(objectAt(listKey, value, 'an object or a function'));
  if (entries.length === 0 || entries.length > MAX_COLUMNS)
    throw invalid(listKey, `must hold 1 to ${MAX_COLUMNS} columns`);
  return entries.map(([name, type]) => {
    const key = `${listKey}.${name}`;
    return { name: nameAt(key, name), type: stringAt(key, type) };
  });
}

function refuseOtherKeys(prefix: string, object: Entries, known: readonly string[]): void {
  const other = Object.keys(object).find((key) => !known.includes(key));
  if (other !== undefined) throw invalid(prefix + other, `is not one of the keys ${known.join(', ')}`);
}

function objectAt(key: string, value: unknown, expected = 'an object'): Entries {
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value as Entries;
  throw mistyped(key, expected, value);
}

function stringAt(key: string, value: unknown): string {
  if (typeof value === 'string') return value;
  throw mistyped(key, 'a string', value);
}

function booleanAt(key: string, value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  throw mistyped(key, 'a boolean', value);
}

function choiceAt<const Choice extends string>(key: string, value: unknown, choices: readonly Choice[]): Choice {
  const chosen = choices.find((choice) => choice === value);
  if (chosen) return chosen;
  throw invalid(key, `must be one of ${choices.join(', ')}`);
}

/** SQL folds names to lower case, so any other would have to be quoted in every call. */
function nameAt(key: string, name: string): string {
  if (/^[a-z_][a-z0-9_]*$/.test(name) && name.length <= MAX_NAME_LENGTH && name !== '__proto__') return name;
  throw invalid(key, `must be a name of at most ${MAX_NAME_LENGTH} lower-case letters, digits and underscores`);
}

function mistyped(key: string, expected: string, value: unknown): Error {
  return invalid(key, `must be ${expected}, not ${kindOf(value)}`);
}

function invalid(key: string, problem: string): Error {
  return codedError(INVALID_DEFINITION, `${key} ${problem}`);
}
