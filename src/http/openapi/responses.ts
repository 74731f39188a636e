import { objectOf } from './requests.ts';

export function reference(name: string): object {
  return { $ref: `#/components/schemas/${name}` };
}

function listOf(items: object): object {
  return { type: 'array', items };
}

const text = { type: 'string' };
const integer = { type: 'integer' };
const nullableText = { type: ['string', 'null'] };
const role = { enum: ['primary', 'replica'] };

const report = { code: { type: 'string', description: 'The SQLSTATE.' }, message: text };
const reportDetails = {
  detail: text,
  hint: text,
  position: { type: 'integer', description: 'In `sql`, in characters from 1.' },
  context: text,
  schema: text,
  table: text,
  column: text,
  dataType: text,
  constraint: text,
};

const columns = listOf(reference('Column'));
const rows = listOf({
  type: 'array',
  items: {},
  description: '`int8` and `numeric` are strings, to keep their digits.',
});
const notices = listOf(reference('Notice'));
const completion = { tag: text, rowCount: { type: ['integer', 'null'] } };
const truncated = { const: true, description: '`maxRows` kept some rows back. `rowCount` counts them too.' };
const state = { transaction: { enum: ['idle', 'open', 'failed'] }, catalog: nullableText };

function event(type: string, required: Record<string, object>, optional?: Record<string, object>): object {
  return objectOf({ type: { const: type }, ...required }, optional);
}

export const RESPONSE_SCHEMAS = {
  Error: objectOf(report, reportDetails),
  Notice: objectOf({ severity: text, ...report }, reportDetails),
  Failure: objectOf({ error: reference('Error') }, { notices, ...state }),
  Column: objectOf({ name: text, type: nullableText, typeOid: integer, typeModifier: integer }),
  Results: objectOf({ results: listOf(objectOf(completion, { columns, rows, truncated })), notices, ...state }),
  Event: {
    description: 'One line. The last is `end` or `error`, and a response with neither was cut short.',
    oneOf: [
      event('start', { pid: integer }),
      event('statement', { repeatable: { type: 'boolean' } }),
      event('columns', { columns }),
      event('rows', { rows }),
      event('notice', { notice: reference('Notice') }),
      event('complete', completion, { truncated }),
      event('end', state),
      event('error', { error: reference('Error'), ...state }),
    ],
  },
  Health: objectOf({ status: { enum: ['starting', 'ok', 'stopping'] } }),
  Readiness: objectOf({ ready: { type: 'boolean' }, role, lagSeconds: { type: ['number', 'null'] } }, { reason: text }),
  SignIn: objectOf({
    user: text,
    isSuperuser: { type: 'boolean' },
    catalog: nullableText,
    csrfToken: text,
    expiresAt: text,
    server: objectOf({ version: text, role }),
  }),
  Connection: objectOf({ id: text, pid: integer }),
};
