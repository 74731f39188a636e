// What a statement requires, as plain values. Deriving them looks at no grant, and checking them looks at no plan.
import type { Privilege, Role } from '../metastore/objects.ts';
import type { Oid } from '../types/sql-type.ts';
import type { Question } from './decide.ts';

export type Need =
  | PrivilegeNeed
  /** It needs no grant, but a deny stops it. */
  | { readonly kind: 'undenied'; readonly role: Oid; readonly question: Question }
  | { readonly kind: 'ownership'; readonly object: Oid }
  | { readonly kind: 'membership'; readonly group: Oid }
  | { readonly kind: 'catalogCreation' }
  | { readonly kind: 'serverFiles'; readonly role: Oid }
  | { readonly kind: 'grantOption'; readonly source: Oid; readonly question: Question }
  /** `author` wrote a use of `subject`, which acts with the rights of whoever runs the statement. */
  | { readonly kind: 'trust'; readonly author: Oid; readonly subject: string }
  /** Only the init script can meet it. */
  | { readonly kind: 'initScript'; readonly function: string }
  | { readonly kind: 'roleChange'; readonly before?: Role; readonly after?: Role }
  | { readonly kind: 'superuser'; readonly action: string; readonly role?: Oid }
  /** A need of another role, which a superuser who runs the statement can pass over. */
  | { readonly kind: 'unlessSuperuser'; readonly need: Need };

export interface PrivilegeNeed {
  readonly kind: 'privilege';
  readonly role: Oid;
  /** Any one of them will do. A refusal names the first. */
  readonly privileges: readonly [Privilege, ...Privilege[]];
  readonly object: Oid;
  /** Absent for the whole object. With none listed, any one column will do. */
  readonly columns?: readonly number[];
  /** The catalog that the role is already in. An object in any other needs CONNECT too. */
  readonly home?: Oid;
}

export interface Needs {
  readonly needs: readonly Need[];
  /** The calls of sequence functions that `needs` covers, by `sequenceCallKey`. Others are checked as they run. */
  readonly sequenceCalls: ReadonlySet<string>;
}

export const SEQUENCE_PRIVILEGES = {
  nextval: ['usage', 'update'],
  currval: ['usage', 'select'],
  setval: ['update'],
  sluice_sequence_state: ['select'],
} as const satisfies Record<string, PrivilegeNeed['privileges']>;

export type SequenceFunction = keyof typeof SEQUENCE_PRIVILEGES;

export function isSequenceFunction(name: string): name is SequenceFunction {
  return Object.hasOwn(SEQUENCE_PRIVILEGES, name);
}

export function sequenceCallKey(name: SequenceFunction, sequence: Oid): string {
  return `${name} ${sequence}`;
}
