// GRANT, DENY, REVOKE and SHOW GRANTS as functions, and the reason for a decision.
import type { Question } from '../../access/decide.ts';
import { explainAccess } from '../../access/explain.ts';
import { applyGrantRequest, type GrantRequest } from '../../access/granting.ts';
import { type GrantRow, grantsFor, requireInsight } from '../../access/listing.ts';
import { privilegeWord } from '../../access/privileges.ts';
import { isScopedName } from '../../access/spellings.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type { NameScope } from '../../metastore/name-scope.ts';
import type { BindEnvironment } from '../../sql/bind/bind-environment.ts';
import { subjectsOf } from '../../sql/bind/define/privilege-subjects.ts';
import { guessType } from '../../sql/bind/define/privilege-targets.ts';
import { foldName } from '../../sql/parse/identifiers.ts';
import type { NamedPrivilege } from '../../sql/parse/privilege-statement.ts';
import type { ArrayValue, Value } from '../../types/value.ts';
import { defining } from '../catalogs/defining.ts';
import type { GivenName } from '../catalogs/given-names.ts';
import type { CallSite, HostFunction, HostFunctions } from '../host-function.ts';
import { givenGrantee, givenTarget } from './given-targets.ts';

type Names = GivenName | ArrayValue;

const ACTIONS = ['grant', 'deny', 'revoke'] as const;
/** A name alone could be a table's too. */
const SCOPE_KINDS = ['catalog', 'schema'] as const;
const SCOPE_WITH_KIND = /^(catalog|schema)\s+([^\s.(].*)$/is;

export const GRANT_FUNCTIONS: HostFunctions = {
  ...Object.fromEntries(
    ACTIONS.flatMap((action) =>
      ['text', '_text'].map((objects) => [`${action}(text,text,${objects})`, changing(action)]),
    ),
  ),
  'getuseraccess()': (_, { context: { scope } }) => grantsFor(scope, scope.role, false),
  'getuseraccess(text,bool)': userAccess,
  'getuseraccess(_text,bool)': userAccess,
  'getgroupaccess(text)': ([names]: [Names], { context }) => accessOf(names, false, context.scope),
  'getgroupaccess(_text)': ([names]: [Names], { context }) => accessOf(names, false, context.scope),
  'explain_access(text,text,text)': explain,
  'explain_access(text,text,text,text)': explain,
};

function changing(action: GrantRequest['action']): HostFunction {
  return defining((draft, [user, privilege, objects]: [GivenName, string | null, Names]) => {
    if (privilege === null) throw new SqlError('null_value_not_allowed', 'the name of a privilege must not be null');
    const grantees = [givenGrantee(draft.snapshot, user)];
    const subjects = listOf(objects).flatMap((object) =>
      givenSubjects(action, named(privilege), object, draft.environment),
    );
    applyGrantRequest(draft, { action, subjects, grantees });
  });
}

function named(privilege: string): NamedPrivilege {
  const name = foldName(privilege.trim());
  return name === 'all' ? {} : { name };
}

function givenSubjects(
  action: GrantRequest['action'],
  privilege: NamedPrivilege,
  object: GivenName,
  environment: BindEnvironment,
): Question[][] {
  const { scope } = environment;
  const [, kind, rest = object] = SCOPE_WITH_KIND.exec(object ?? '') ?? [];
  const name = givenTarget(scope.snapshot, rest);
  const isSaid = (privilege.name !== undefined && isScopedName(privilege.name)) || name.kind === 'pattern';
  const saidType = SCOPE_KINDS.find((type) => type === kind?.toLowerCase());
  const target = { type: saidType ?? (isSaid ? undefined : guessType(name, scope)), names: [name] };
  return subjectsOf({ action, target }, privilege, environment);
}

function listOf(names: Names): GivenName[] {
  return names === null || typeof names === 'string' ? [names] : (names.elements as GivenName[]);
}

function userAccess([names, isFinal]: [Names, boolean], { context }: CallSite): GrantRow[] {
  return accessOf(names, isFinal, context.scope);
}

function accessOf(names: Names, includesGroups: boolean, scope: NameScope): GrantRow[] {
  return listOf(names).flatMap((name) => grantsFor(scope, givenGrantee(scope.snapshot, name), includesGroups));
}

/** One row for each privilege that the name stands for. */
function explain(
  [user, privilege, object, column]: [string, string, string, string?],
  { context }: CallSite,
): Value[][] {
  const { scope } = context;
  const role = givenGrantee(scope.snapshot, user);
  requireInsight(scope, role);
  const asked = { ...named(privilege), columns: column === undefined ? undefined : [column] };
  const questions = givenSubjects('grant', asked, object, { scope, typeContext: context }).flat();
  return questions.map((question) => {
    const { isAllowed, decidedBy, through } = explainAccess(scope.snapshot, role, question);
    return [privilegeWord(question.privilege), isAllowed, decidedBy, through ?? null];
  });
}
