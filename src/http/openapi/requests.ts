// The bodies of requests. The server validates by the same schemas that the description publishes.
import type { SchemaObject } from 'ajv';

const FORMATS = ['json', 'ndjson', 'csv', 'spreadsheet'] as const;
export type FormatName = (typeof FORMATS)[number];

export interface ConnectionRequest {
  readonly catalog?: string;
  readonly settings?: Readonly<Record<string, string | number | boolean>>;
}

export interface QueryRequest extends ConnectionRequest {
  readonly sql: string;
  readonly params?: readonly unknown[];
  readonly connection?: string;
  readonly format?: FormatName;
  readonly values?: 'json' | 'text';
  readonly maxRows?: number;
  readonly repeatable?: 'report' | 'require';
}

export interface SignInRequest {
  readonly user: string;
  readonly password: string;
  readonly catalog?: string;
}

export function objectOf(required: Record<string, object>, optional: Record<string, object> = {}): SchemaObject {
  const properties = { ...required, ...optional };
  return { type: 'object', properties, required: Object.keys(required), additionalProperties: false };
}

const catalog = { type: 'string', description: 'The current catalog. By default that of the sign-in, or else `main`.' };
const settings = {
  type: 'object',
  additionalProperties: { type: ['string', 'number', 'boolean'] },
  description: 'Settings of the connection, such as `TimeZone` and `statement_timeout`.',
};

export const CONNECTION_REQUEST = objectOf({}, { catalog, settings });

export const QUERY_REQUEST = objectOf(
  { sql: { type: 'string', description: 'One statement with parameters, or any number without.' } },
  {
    params: { type: 'array', items: {}, description: 'The values of `$1`, `$2` and so on. Numbers keep their digits.' },
    catalog,
    settings,
    connection: { type: 'string', description: 'The id of a kept connection, in place of `catalog` and `settings`.' },
    format: { enum: FORMATS, description: 'By default what `Accept` asks for, or else `json`.' },
    values: { enum: ['json', 'text'], description: "With `text`, every value is PostgreSQL's text for it." },
    maxRows: {
      type: 'integer',
      minimum: 0,
      description: 'Sends no more rows of each statement, which still runs to its end. Not for CSV.',
    },
    repeatable: {
      enum: ['report', 'require'],
      description: 'Tells by an event whether each statement is a query that changes nothing, or refuses any other.',
    },
  },
);

export const SIGN_IN_REQUEST = objectOf(
  { user: { type: 'string', minLength: 1 }, password: { type: 'string' } },
  { catalog },
);
