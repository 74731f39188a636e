import { quoteIdentifier } from '../../../catalog/keywords.ts';
import type { Lookups } from '../../api/lookups.ts';
import type { CatalogObject } from '../../catalog/objects.ts';
import { SECURABLES, signatureOf } from './subject.ts';

export interface Grant {
  readonly grantee: string;
  readonly effect: string;
  readonly privilege: string;
  readonly object_kind: string;
  readonly object: string;
  readonly column_name: string | null;
  readonly is_grantable: string;
  readonly grantor: string | null;
}

export interface Decision {
  readonly role: string;
  readonly privilege: string;
  readonly allowed: 't' | 'f';
  readonly decided_by: string;
  readonly through: string | null;
  /** Null for the whole object. */
  readonly column_name: string | null;
}

export interface Role {
  readonly name: string;
  readonly kind: 'superuser' | 'user' | 'group' | 'everyone';
}

export interface RoleAccess extends Role {
  readonly decisions: readonly Decision[];
}

export interface Roles {
  readonly roles: readonly Role[];
  /** There are others, which the user may not ask about. */
  readonly isPartial: boolean;
}

const EVERYONE: Role = { name: 'public', kind: 'everyone' };

/** A user may ask about itself and its groups, and about anyone if it manages roles. */
export async function readRoles(lookups: Lookups): Promise<Roles> {
  const all = await lookups.records<Role & { is_open: string }>(`
    SELECT rolname AS name, CASE WHEN NOT rolcanlogin THEN 'group' WHEN rolsuper THEN 'superuser' ELSE 'user' END AS kind,
      pg_has_role(oid, 'MEMBER') OR (SELECT rolcreaterole FROM pg_roles WHERE rolname = current_user) AS is_open
    FROM pg_roles ORDER BY NOT rolcanlogin, starts_with(rolname, 'pg_'), rolname`);
  const open = all.filter(({ is_open }) => is_open === 't');
  return { roles: [...open, EVERYONE], isPartial: open.length < all.length };
}

export async function readObjectAccess(lookups: Lookups, object: CatalogObject) {
  const { word, privileges } = SECURABLES[object.kind];
  const target = `${word} ${signatureOf(object)}`.trim();
  const grants = await lookups.records<Grant>(`SHOW GRANTS ON ${target}`);
  const { roles, isPartial } = await readRoles(lookups);
  // A catalog and a schema can have one name, and so can a schema and a table.
  const name = object.kind === 'catalog' || object.kind === 'schema' ? target : signatureOf(object);
  const names = JSON.stringify(roles.map((role) => quoteIdentifier(role.name)));
  const whole = await lookups.records<Decision>(
    `SELECT role, NULL AS column_name, e.*
     FROM json_array_elements_text($1::json) role, json_array_elements_text($2::json) asked,
       LATERAL sluice.explain_access(role, asked, $3) e`,
    names,
    JSON.stringify(privileges),
    name,
  );
  const onColumns = grants.flatMap(({ privilege, column_name }) =>
    column_name ? JSON.stringify([privilege, column_name]) : [],
  );
  const parts =
    onColumns.length === 0
      ? []
      : await lookups.records<Decision>(
          `SELECT role, asked ->> 1 AS column_name, e.*
           FROM json_array_elements_text($1::json) role, json_array_elements($2::json) asked,
             LATERAL sluice.explain_access(role, asked ->> 0, $3, asked ->> 1) e`,
          names,
          `[${[...new Set(onColumns)].join(',')}]`,
          name,
        );
  const byRole = new Map<string, Decision[]>(roles.map((role) => [quoteIdentifier(role.name), []]));
  for (const decision of [...whole, ...parts]) byRole.get(decision.role)?.push(decision);
  const access = roles.map(
    (role): RoleAccess => ({ ...role, decisions: byRole.get(quoteIdentifier(role.name)) ?? [] }),
  );
  return { grants, access, isPartial };
}

export function readRoleAccess(lookups: Lookups, role: string): Promise<Grant[]> {
  return lookups.records<Grant>('SELECT * FROM getUserAccess($1::text, finalAccess => true)', quoteIdentifier(role));
}
