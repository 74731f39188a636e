// These are stored as they are, so a change here is a change of the data format.

import type { Oid } from '../types/sql-type.ts';
import type { Named } from './named.ts';

export interface ScramVerifier {
  readonly iterations: number;
  /** These three are in base64. */
  readonly salt: string;
  readonly storedKey: string;
  readonly serverKey: string;
}

export interface Role extends Named {
  readonly kind: 'role';
  readonly isSuperuser: boolean;
  readonly canLogin: boolean;
  readonly verifier?: ScramVerifier;
  readonly canCreateCatalogs?: boolean;
  readonly canCreateRoles?: boolean;
  readonly canReplicate?: boolean;
  readonly bypassesRowSecurity?: boolean;
  /** NOINHERIT: its groups' grants reach it only through SET ROLE. Their denies bind it all the same. */
  readonly noInherit?: boolean;
  /** When the password expires, as a timestamptz. */
  readonly validUntil?: bigint;
  /** Absent for no limit. */
  readonly connectionLimit?: number;
  readonly memberOf?: readonly Membership[];
  readonly settings?: readonly RoleSetting[];
}

export interface Membership {
  readonly role: Oid;
  readonly hasAdminOption: boolean;
}

export interface RoleSetting {
  readonly name: string;
  readonly value: string;
  /** Absent if it holds in every catalog. */
  readonly catalog?: Oid;
}

export type Privilege =
  | 'select'
  | 'insert'
  | 'update'
  | 'delete'
  | 'truncate'
  | 'references'
  | 'trigger'
  | 'execute'
  | 'usage'
  | 'create'
  | 'connect'
  | 'temporary'
  | 'manage'
  | 'extend'
  | 'drop'
  | 'view_owner';

/**
 * One privilege of one grantee on its `parent`, which is `ROOT_OID` for the whole server. Its name is made from its
 * other fields, so two transactions cannot both add it. It is an object of its own so that GRANT waits for no reader.
 */
export interface AccessEntry extends Named {
  readonly kind: 'accessEntry';
  /** `withdrawn` takes away what an owner or PUBLIC has without any grant. */
  readonly effect: 'allow' | 'deny' | 'withdrawn';
  readonly privilege: Privilege;
  readonly grantee: Oid;
  readonly column?: number;
  /** Narrows an entry of the server to the function views whose names start with this and `::`. */
  readonly module?: string;
  readonly isGrantable?: boolean;
  /** The entry whose grant option it was made with. Absent if an owner or a superuser made it. */
  readonly source?: Oid;
  /** A deny that a superuser made, and that no owner can lift. */
  readonly isImposed?: boolean;
  /** A default privilege: it gives nothing itself, and is copied to what `creator` later makes inside `parent`. */
  readonly forNew?: { readonly creator: Oid; readonly objects: DefaultPrivilegeObjects };
}

export type DefaultPrivilegeObjects = 'tables' | 'sequences' | 'functions' | 'types' | 'schemas';
