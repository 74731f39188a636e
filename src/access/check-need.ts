import { unreachable } from '../errors/assert.ts';
import type { SqlError } from '../errors/sql-error.ts';
import type { NameScope } from '../metastore/name-scope.ts';
import { type Privilege, ROOT_OID } from '../metastore/objects.ts';
import { READ_SERVER_FILES } from '../metastore/predefined-roles.ts';
import { AUDIT_LOG } from '../metastore/sluice-schema.ts';
import type { Oid } from '../types/sql-type.ts';
import { auditLogRefusal } from './audit/guard.ts';
import { administers, columnNumbersOf, decide, findDeny, findGrantOptions, type Question } from './decide.ts';
import { catalogOf, type Entry, scopesOf } from './entries.ts';
import { actsFor, canBecome, findRole, isSuperuser } from './membership.ts';
import type { Need, PrivilegeNeed } from './needs.ts';
import { missingGrantOption, missingPrivilege, notOwner, refusal } from './refusals.ts';
import { authorizeRoleChange } from './role-changes.ts';
import { roleName } from './wording.ts';

/** Undefined if the need is met. What the scope lacks is the statement's own making, or is gone, and needs nothing. */
export function refusalOf(need: Need, scope: NameScope): SqlError | undefined {
  const { snapshot, role } = scope;
  switch (need.kind) {
    case 'privilege':
      return exists(need.object, scope) ? privilegeRefusal(need, scope) : undefined;
    case 'undenied':
      return exists(need.question.object, scope) ? denyRefusal(need.role, need.question, scope) : undefined;
    case 'ownership':
      return exists(need.object, scope) ? ownershipRefusal(need.object, scope) : undefined;
    case 'membership':
      if (canBecome(snapshot, role, need.group)) return undefined;
      return refusal(`must be member of role "${roleName(snapshot, need.group)}"`);
    case 'catalogCreation':
      if (isSuperuser(snapshot, role) || findRole(snapshot, role)?.canCreateCatalogs) return undefined;
      return refusal(`permission denied to create database: ${roleName(snapshot, role)} needs CREATEDB`);
    case 'serverFiles':
      if (actsFor(snapshot, need.role, READ_SERVER_FILES.oid)) return undefined;
      return refusal(
        `permission denied to read the server's files: ${roleName(snapshot, need.role)} needs the role ${READ_SERVER_FILES.name}`,
      );
    case 'grantOption': {
      const holds = findGrantOptions(snapshot, role, need.question).some(({ oid }) => oid === need.source);
      return holds || administers(snapshot, role, need.question.object)
        ? undefined
        : missingGrantOption(snapshot, role, need.question);
    }
    case 'trust':
      return trustRefusal(need.author, need.subject, scope);
    case 'initScript':
      return refusal(
        `permission denied for function ${need.function}: it is defined by the init script`,
        'It cannot be replaced, altered, dropped, moved or overloaded.',
      );
    case 'roleChange':
      authorizeRoleChange(need.before, need.after, scope);
      return undefined;
    case 'superuser':
      return isSuperuser(snapshot, need.role ?? role) ? undefined : refusal(`must be superuser to ${need.action}`);
    case 'unlessSuperuser':
      return isSuperuser(snapshot, role) ? undefined : refusalOf(need.need, scope);
    default:
      return unreachable(need);
  }
}

function exists(object: Oid, { snapshot }: NameScope): boolean {
  return object === ROOT_OID || snapshot.find(object) !== undefined;
}

function privilegeRefusal(need: PrivilegeNeed, scope: NameScope): SqlError | undefined {
  const { role, object, home, privileges } = need;
  if (object === AUDIT_LOG.oid) return auditLogRefusal(scope.snapshot, role, privileges[0]);
  const unreached = foreignTemporaryRefusal(object, scope) ?? connectRefusal(role, object, home, scope);
  if (unreached || isSuperuser(scope.snapshot, role)) return unreached;
  const missing = privileges.map((privilege) => findMissing(need, privilege, scope));
  const [first] = missing;
  // Where either of two privileges will do, a deny of the usual one is not got round with the other.
  if (!first || (!first.deny && missing.includes(undefined))) return undefined;
  return missingPrivilege(scope.snapshot, role, first.question, first.deny);
}

interface Missing {
  readonly question: Question;
  readonly deny?: Entry;
}

function findMissing(
  { role, object, columns }: PrivilegeNeed,
  privilege: Privilege,
  scope: NameScope,
): Missing | undefined {
  const ask = (column?: number): Missing | undefined => {
    const question = { privilege, object, column };
    const deny = bindingDeny(role, question, scope);
    return deny || !decide(scope.snapshot, role, question).isAllowed ? { question, deny } : undefined;
  };
  const whole = ask();
  if (!whole || !columns) return whole;
  const present = columnNumbersOf(scope.snapshot.find(object));
  const holdsSome = present.some((column) => !ask(column));
  if (!holdsSome) return whole;
  // A column that the statement itself adds has no entries yet.
  return columns
    .filter((column) => present.includes(column))
    .map(ask)
    .find(Boolean);
}

/**
 * A user's denies follow it into every role that it can become. Else SET ROLE, or a view handed to one of its groups,
 * would be a way round them.
 */
function bindingDeny(
  role: Oid,
  question: Question,
  { snapshot, role: current, sessionRole = current }: NameScope,
): Entry | undefined {
  if (isSuperuser(snapshot, role)) return undefined;
  const borrowers = [current, sessionRole].filter((user) => user !== role && canBecome(snapshot, user, role));
  return [role, ...borrowers].map((user) => findDeny(snapshot, user, question)).find(Boolean);
}

function denyRefusal(role: Oid, question: Question, scope: NameScope): SqlError | undefined {
  const deny = bindingDeny(role, question, scope);
  return deny && missingPrivilege(scope.snapshot, role, question, deny);
}

function connectRefusal(role: Oid, object: Oid, home: Oid | undefined, scope: NameScope): SqlError | undefined {
  const catalog = catalogOf(scope.snapshot, object);
  if (catalog === undefined || catalog === home || catalog === object) return undefined;
  return privilegeRefusal({ kind: 'privilege', role, privileges: ['connect'], object: catalog }, scope);
}

function ownershipRefusal(object: Oid, scope: NameScope): SqlError | undefined {
  const { snapshot, role, catalog } = scope;
  if (object === AUDIT_LOG.oid) return auditLogRefusal(snapshot, role, 'manage');
  if (!administers(snapshot, role, object)) return notOwner(snapshot, object);
  const holder = snapshot.find(snapshot.find(object)?.parent ?? ROOT_OID);
  const closed =
    holder?.kind === 'schema' ? denyRefusal(role, { privilege: 'usage', object: holder.oid }, scope) : undefined;
  return closed ?? foreignTemporaryRefusal(object, scope) ?? connectRefusal(role, object, catalog, scope);
}

function foreignTemporaryRefusal(object: Oid, { snapshot, temporarySchema }: NameScope): SqlError | undefined {
  const isForeign = scopesOf(snapshot, object).some((oid) => {
    const schema = snapshot.find(oid);
    return schema?.kind === 'schema' && schema.isTemporary && oid !== temporarySchema;
  });
  return isForeign ? refusal('cannot access temporary objects of other connections') : undefined;
}

function trustRefusal(author: Oid, subject: string, { snapshot, role }: NameScope): SqlError | undefined {
  if (canBecome(snapshot, author, role)) return undefined;
  const [writer, runner] = [roleName(snapshot, author), roleName(snapshot, role)];
  return refusal(
    `permission denied for ${subject}: a use of it that ${writer} stored cannot run with the rights of ${runner}`,
  );
}
