import { BUILTIN_DOMAINS } from '../../../metastore/builtin-domains.ts';
import type { DomainType } from '../../../metastore/objects.ts';
import { type SqlType, TYPE } from '../../../types/sql-type.ts';
import { builtinCall, columnOf, constant, exists } from '../../plan/build.ts';
import type { Case, Expression, Raise } from '../../plan/expression.ts';
import type { Source } from '../../plan/query.ts';
import type { BindState } from '../scope/bind-state.ts';
import { caseOf, fieldsOf, logical, recordOf, testOf } from '../trees/nodes.ts';
import { instantiate } from '../trees/rewrite.ts';
import { selectOf } from '../trees/selects.ts';

const RECORD_FROM_JSON = /^jsonb?_(populate|to)_record/;

interface Violation {
  readonly when: Expression;
  readonly error: Omit<Raise, 'type'>;
}

/** Wraps a value in the checks of its domain, and of the domains of its elements and fields. */
export function withDomainChecks(value: Expression, state: BindState): Expression {
  if (!hasChecks(value.type, state)) return value;
  return state.share(value, (shared) => {
    const branches: Case['branches'] = violations(shared, state).map(({ when, error }) => ({
      when,
      result: { ...error, type: value.type },
    }));
    return caseOf(branches, shared);
  });
}

/** Whether it makes records from JSON, with fields that have yet to pass the checks of their domains. */
export function needsDomainChecks(call: Expression, state: BindState): boolean {
  if (call.kind === 'userCall')
    return state.snapshot.get(call.function, 'function').plugin !== undefined && hasChecks(call.type, state);
  return call.kind === 'call' && RECORD_FROM_JSON.test(call.routine.signature) && hasChecks(call.type, state);
}

/** A domain and those that it is made from, innermost first. */
export function domainsOf(type: SqlType, state: BindState): DomainType[] {
  if (type.domain === undefined) return [];
  const domain = state.snapshot.find(type.domain) ?? BUILTIN_DOMAINS.get(type.domain);
  return domain?.kind === 'domain' ? [...domainsOf(domain.base, state), domain] : [];
}

function hasChecks(type: SqlType, state: BindState): boolean {
  if (type.domain !== undefined && domainsOf(type, state).some(({ notNull, checks }) => notNull || checks.length > 0)) {
    return true;
  }
  if (type.element) return hasChecks(type.element, state);
  return type.fields?.some((field) => hasChecks(field.type, state)) ?? false;
}

function violations(value: Expression, state: BindState): Violation[] {
  return [...fieldViolations(value, state), ...elementViolations(value, state), ...ownViolations(value, state)];
}

function ownViolations(value: Expression, state: BindState): Violation[] {
  const domains = domainsOf(value.type, state);
  const outermost = domains.at(-1);
  if (!outermost) return [];
  const name = state.typeName(value.type);
  const fields = { schema: state.snapshot.find(outermost.parent)?.name, dataType: outermost.name };
  const found: Violation[] = [];
  if (domains.some(({ notNull }) => notNull)) {
    const message = `domain ${name} does not allow null values`;
    found.push({
      when: testOf('absent', value),
      error: { kind: 'raise', condition: 'not_null_violation', message, fields },
    });
  }
  for (const check of domains.flatMap(({ checks }) => checks.toSorted((a, b) => (a.name < b.name ? -1 : 1)))) {
    const message = `value for domain ${name} violates check constraint "${check.name}"`;
    const condition = instantiate(check.condition, state.newId, () => value);
    found.push({
      when: testOf('false', condition),
      error: { kind: 'raise', condition: 'check_violation', message, fields: { ...fields, constraint: check.name } },
    });
  }
  return found;
}

function fieldViolations(record: Expression, state: BindState): Violation[] {
  return fieldsOf(record)
    .flatMap((field) => violations(field, state))
    .map(({ when, error }) => ({ when: logical('and', [testOf('absent', record, true), when]), error }));
}

function elementViolations(array: Expression, state: BindState): Violation[] {
  const type = array.type.element;
  if (!type || !hasChecks(type, state)) return [];
  const columns = (type.fields ?? [{ type }]).map((part) => ({ id: state.newId(), type: part.type }));
  const values = columns.map(columnOf);
  const element = (type.fields ? undefined : values[0]) ?? { ...recordOf(values), type };
  const expression = builtinCall('unnest(anyarray)', [array], type);
  const from: Source = { kind: 'function', functions: [{ expression, columns }] };
  return violations(element, state).map(({ when, error }) => {
    const query = { ...selectOf(from, [state.computed(constant(true, TYPE.bool))]), where: when };
    return { when: exists(query), error };
  });
}
