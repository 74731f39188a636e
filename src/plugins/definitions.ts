// A manifest's functions as the metastore holds them.
import { MODULE_SEPARATOR } from '../access/entries.ts';
import { SqlError } from '../errors/sql-error.ts';
import { type FunctionArgument, ROOT_OID, type UserFunction } from '../metastore/objects.ts';
import { serializeMetadata } from '../metastore/serialize.ts';
import { builtinCall, constant, select } from '../sql/plan/build.ts';
import { type SqlType, TYPE } from '../types/sql-type.ts';
import type { FunctionManifest, Manifest } from './thread/protocol.ts';
import { pluginType, portableContext } from './type-names.ts';
import { fromPlugin } from './values.ts';

export type FunctionDefinition = Omit<UserFunction, 'oid' | 'owner'>;

const VOLATILITIES = { immutable: 'i', stable: 's', volatile: 'v' } as const;

export function defineFunction(plugin: Manifest, declared: FunctionManifest): FunctionDefinition {
  const key = `functions.${declared.name}`;
  const name = plugin.name + MODULE_SEPARATOR + declared.name;
  const inputs = declared.args.map((argument) => defineArgument(argument, `${key}.args.${argument.name}`));
  const output = defineResult(declared, key);
  const standIn = `sluice_${declared.volatility}_plugin(text)`;
  const expression = builtinCall(standIn, [constant(name, TYPE.text)], output.result);
  return {
    kind: 'function',
    name,
    parent: ROOT_OID,
    isFunctionView: true,
    plugin: { name: plugin.name, isPublic: declared.isPublic },
    arguments: inputs,
    ...output,
    isStrict: declared.isStrict,
    volatility: VOLATILITIES[declared.volatility],
    body: select([{ id: inputs.length + 1, name, expression }]),
    sourceText: `plugin ${plugin.name}`,
    home: { catalog: ROOT_OID, searchPath: [] },
    comment: declared.description,
  };
}

/** What plans that call the function rely on. */
export function interfaceOf(routine: FunctionDefinition): string {
  const describe = ({ oid, typmod, fields }: SqlType): unknown =>
    fields?.map(({ name, type }) => [name, describe(type)]) ?? [oid, typmod];
  const inputs = routine.arguments.map(({ name, type }) => [name, describe(type)]);
  return serializeMetadata([inputs, describe(routine.result), routine.returnsSet]);
}

function defineArgument(declared: FunctionManifest['args'][number], key: string): FunctionArgument {
  const { name } = declared;
  const type = atKey(key, () => pluginType(declared.type));
  if (declared.default === undefined) return { name, type };
  const value = atKey(`${key}.default`, () => fromPlugin(declared.default, type, portableContext()));
  return { name, type, default: constant(value, type) };
}

function defineResult(
  { args, result }: FunctionManifest,
  key: string,
): Pick<UserFunction, 'result' | 'returnsSet' | 'resultName' | 'parameterModes'> {
  if (typeof result === 'string')
    return { result: atKey(`${key}.returns`, () => pluginType(result)), returnsSet: false };
  if (!result) return { result: TYPE.record, returnsSet: true };
  const fields = result.map(({ name, type }) => ({
    name,
    type: atKey(`${key}.columns.${name}`, () => pluginType(type)),
  }));
  const [first, second] = fields;
  const parameterModes = [...args.map(() => 'i' as const), ...fields.map(() => 't' as const)];
  if (first && !second) return { result: first.type, resultName: first.name, returnsSet: true, parameterModes };
  return { result: { ...TYPE.record, fields }, returnsSet: true, parameterModes };
}

function atKey<Result>(key: string, read: () => Result): Result {
  try {
    return read();
  } catch (thrown) {
    if (!(thrown instanceof SqlError)) throw thrown;
    throw new SqlError('invalid_function_definition', `${key} is invalid: ${thrown.message}`);
  }
}
