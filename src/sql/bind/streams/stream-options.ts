// The options of WITH, SET and RESET that belong to a stream table.
import type { AlterTableCmd, DefElem, Node } from '@pgsql/types';
import { SqlError, unsupported } from '../../../errors/sql-error.ts';
import type { Table } from '../../../metastore/objects.ts';
import type { Stream } from '../../../metastore/stream-shapes.ts';
import { requireStreamTable } from '../../../metastore/streams.ts';
import { parseInterval } from '../../../types/datetime/input/parse-interval.ts';
import { intervalSpan } from '../../../types/datetime/interval.ts';
import type { Oid } from '../../../types/sql-type.ts';
import type { Interval } from '../../../types/value.ts';
import { type Options, optionText, readOptions } from '../define/options.ts';
import { itemsOf } from '../syntax.ts';

const FIXED_OPTIONS = ['stream', 'first_offset'];
const STREAM_OPTIONS = [...FIXED_OPTIONS, 'retention_rows', 'retention_age'];
/** Leaves an int8 more room than any stream can use. */
const MAX_COUNT = 2n ** 62n;

export function withoutStreamOptions(nodes: readonly Node[] = []): Node[] {
  return nodes.filter((node) => !isStreamOption(node));
}

/** Undefined for an ordinary table. */
export function bindStream(nodes: readonly Node[] | undefined, storage: Oid): Stream | undefined {
  const options = readOptions(nodes?.filter(isStreamOption));
  const [name] = [...options.keys()].filter((key) => key !== 'stream');
  if (!isOn(options.get('stream'))) {
    if (name === undefined) return undefined;
    throw new SqlError('invalid_parameter_value', `parameter "${name}" needs a stream table`);
  }
  const first = options.get('first_offset');
  return { origin: { storage, offset: first ? countOf(first, 0n) : 0n }, ...retentionOf(options) };
}

/** After ALTER TABLE ... SET or RESET. */
export function withChangedStream(table: Table, { subtype, def }: AlterTableCmd): Table {
  const options = readOptions(itemsOf(def).filter(isStreamOption));
  if (options.size === 0) return table;
  const fixed = FIXED_OPTIONS.find((name) => options.has(name));
  if (fixed) throw unsupported(`changing the parameter "${fixed}" of a table`);
  const { stream } = requireStreamTable(table);
  if (subtype === 'AT_SetRelOptions') return { ...table, stream: { ...stream, ...retentionOf(options) } };
  const retentionRows = options.has('retention_rows') ? undefined : stream.retentionRows;
  const retentionAge = options.has('retention_age') ? undefined : stream.retentionAge;
  return { ...table, stream: { ...stream, retentionRows, retentionAge } };
}

function isStreamOption(node: Node): boolean {
  return 'DefElem' in node && !node.DefElem.defnamespace && STREAM_OPTIONS.includes(node.DefElem.defname ?? '');
}

function retentionOf(options: Options): Omit<Stream, 'origin'> {
  const [rows, age] = [options.get('retention_rows'), options.get('retention_age')];
  return { ...(rows && { retentionRows: countOf(rows, 1n) }), ...(age && { retentionAge: ageOf(age) }) };
}

function isOn(option: DefElem | undefined): boolean {
  if (!option) return false;
  const text = optionText(option)?.toLowerCase() ?? 'true';
  if (['true', 'on', 'yes', '1'].includes(text)) return true;
  if (['false', 'off', 'no', '0'].includes(text)) return false;
  throw invalidValue(option, 'It takes a Boolean.');
}

function countOf(option: DefElem, least: bigint): bigint {
  const text = optionText(option) ?? '';
  if (/^\d+$/.test(text) && BigInt(text) >= least && BigInt(text) <= MAX_COUNT) return BigInt(text);
  throw invalidValue(option, `It takes a whole number from ${least} to ${MAX_COUNT}.`);
}

function ageOf(option: DefElem): Interval {
  const age = parseInterval(optionText(option) ?? '', 'postgres');
  if (intervalSpan(age) > 0n) return age;
  throw invalidValue(option, 'It takes an interval above zero.');
}

function invalidValue(option: DefElem, detail: string): SqlError {
  const message = `invalid value "${optionText(option) ?? ''}" for option "${option.defname}"`;
  return new SqlError('invalid_parameter_value', message, { detail, location: option.location });
}
