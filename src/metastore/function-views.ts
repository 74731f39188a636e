import { SqlError } from '../errors/sql-error.ts';
import { ROOT_OID, type UserFunction } from './objects.ts';
import type { Snapshot } from './snapshot.ts';

export function allFunctionViews(snapshot: Snapshot): UserFunction[] {
  return snapshot.children(ROOT_OID, 'function');
}

export function findFunctionView(snapshot: Snapshot, name: string): UserFunction | undefined {
  return snapshot.named(ROOT_OID, name, 'function');
}

/** `plugin.name` means `plugin::name`. It goes before a schema's function, so nobody can take over a plugin's calls. */
export function findPluginFunction(snapshot: Snapshot, nameParts: readonly string[]): UserFunction | undefined {
  const found = nameParts.length === 2 ? findFunctionView(snapshot, nameParts.join('::')) : undefined;
  return found?.plugin && found;
}

export function missingFunctionView(name: string): SqlError {
  return new SqlError('undefined_function', `function view "${name}" does not exist`);
}
