// What passes between the gateway and a plugin's thread.
import type { MessagePort } from 'node:worker_threads';
import type { Column, Volatility } from '../api.ts';

/** A manifest that has been checked, without its code. */
export interface Manifest {
  readonly name: string;
  readonly version?: string;
  readonly functions: readonly FunctionManifest[];
}

export interface FunctionManifest {
  readonly name: string;
  readonly args: readonly (Column & { readonly default?: unknown })[];
  /** A scalar function's type, or a table function's columns. Absent if those depend on the arguments. */
  readonly result?: string | readonly Column[];
  readonly volatility: Volatility;
  readonly isStrict: boolean;
  readonly isPublic: boolean;
  readonly givesText: boolean;
  readonly description?: string;
}

export interface ThreadData {
  readonly url: string;
  /** For requests that the gateway blocks on. After each reply, or at its end, the thread raises `flag`. */
  readonly blockingPort: MessagePort;
  readonly flag: Int32Array;
}

export interface Invocation {
  readonly name: string;
  readonly user: string;
  /** One for each argument. */
  readonly columns: readonly (readonly unknown[])[];
  readonly rowCount: number;
}

export type Request =
  | { readonly kind: 'manifest' }
  | ({ readonly kind: 'call' | 'describe' } & Invocation)
  /** `gather` gives all the rows for each row of arguments. `next` starts a scan or goes on with it. */
  | ({ readonly kind: 'gather' | 'next'; readonly wanted: readonly Column[] } & Invocation)
  | { readonly kind: 'close'; readonly job: number };

export interface Envelope {
  /** The requests of one scan share theirs. */
  readonly id: number;
  readonly request: Request;
}

export interface Failure {
  readonly message: string;
  readonly code?: string;
  readonly detail?: string;
  readonly hint?: string;
}

export interface Reply {
  /** Absent for a failure that belongs to no running call. */
  readonly id?: number;
  readonly result?: unknown;
  readonly failure?: Failure;
}

export const WRONG_SHAPE = '39000';

export function codedError(code: string, message: string, hint?: string): Error {
  return Object.assign(new Error(message), { code, hint });
}

/** Never the value itself, which could be anything that the plugin can reach. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}
