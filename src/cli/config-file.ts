// The configuration file has a key for each flag of `sluice serve`, and each value goes through that flag's own parser.
import { readFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { type Command, InvalidArgumentError, type Option } from 'commander';
import { closest, distance } from 'fastest-levenshtein';
import { messageOf, OperatorError } from '../server/operator-error.ts';
import { type ConfigEntry, EntryError, readEntries } from './config-entries.ts';
import { configOption, parseSwitch, serveOptions } from './options.ts';

/** How a flag's help shows that it takes a path. */
const PATH_PLACEHOLDER = /[<[](dir|file)s?(\.\.\.)?[>\]]/;
const MAX_TYPO_DISTANCE = 4;

/** Gives each of the command's options the file's value, unless a flag or a variable has set it. */
export async function applyConfigFile(command: Command, file: string): Promise<void> {
  const text = await readFile(file, 'utf8').catch((error: unknown) => {
    throw new OperatorError(`cannot read the configuration file: ${messageOf(error)}`);
  });
  const values = parseConfig(text, file, serveOptions());
  for (const option of command.options) {
    const name = option.attributeName();
    const source = command.getOptionValueSource(name) ?? 'default';
    if (values.has(name) && source === 'default') command.setOptionValueWithSource(name, values.get(name), 'config');
  }
}

/** The values, by the attribute names of their options. No error quotes a value, which can hold a password. */
export function parseConfig(text: string, file: string, options: readonly Option[]): Map<string, unknown> {
  const byKey = new Map(options.map((option) => [option.name(), option]));
  byKey.delete(configOption().name());
  const values = new Map<string, unknown>();
  try {
    for (const entry of readEntries(text)) {
      const option = byKey.get(entry.key);
      if (!option) throw unknownKey(entry, [...byKey.keys()]);
      values.set(option.attributeName(), parseEntry(entry, option, dirname(file)));
    }
  } catch (error) {
    throw error instanceof EntryError ? new OperatorError(`${file}:${error.line}: ${error.message}`) : error;
  }
  return values;
}

function parseEntry({ key, line, value }: ConfigEntry, option: Option, folder: string): unknown {
  const isPath = PATH_PLACEHOLDER.test(option.flags);
  const located = (text: string): string => (isPath && text !== '' ? resolve(folder, text) : text);
  try {
    if (option.variadic) return parseEach(option, [value].flat().map(located));
    if (typeof value === 'string') return parseOne(option, located(value));
    // A flag that takes several values takes them with commas between.
    const list = parseOne(option, value.map(located).join(','));
    if (Array.isArray(list)) return list;
    throw new InvalidArgumentError('It takes one value, not a list.');
  } catch (error) {
    if (!(error instanceof InvalidArgumentError)) throw error;
    throw new EntryError(line, `key "${key}" is invalid. ${error.message}`);
  }
}

function parseOne(option: Option, text: string): unknown {
  if (option.negate) return !parseSwitch(text);
  if (option.isBoolean()) return parseSwitch(text);
  return option.parseArg ? option.parseArg(text, option.defaultValue) : text;
}

function parseEach(option: Option, texts: readonly string[]): unknown {
  const parse = option.parseArg?.bind(option);
  return parse ? texts.reduce((parsed, text) => parse(text, parsed), option.defaultValue) : texts;
}

function unknownKey({ key, line }: ConfigEntry, keys: readonly string[]): EntryError {
  const meant = closest(key, keys);
  const isNear = distance(key, meant) <= MAX_TYPO_DISTANCE;
  const advice = isNear ? `did you mean "${meant}"?` : 'the keys are the flags of "sluice serve --help"';
  return new EntryError(line, `unknown key "${key}"; ${advice}`);
}
