import { type ErrorFields, type Notice, SqlError } from '../errors/sql-error.ts';
import { type Condition, SQLSTATE } from '../errors/sqlstate.ts';

export const STATUS = {
  ok: 200,
  created: 201,
  noContent: 204,
  temporaryRedirect: 307,
  badRequest: 400,
  unauthorized: 401,
  forbidden: 403,
  notFound: 404,
  methodNotAllowed: 405,
  conflict: 409,
  gone: 410,
  contentTooLarge: 413,
  unsupportedMediaType: 415,
  tooManyRequests: 429,
  internalError: 500,
  unavailable: 503,
} as const;

/** By a whole SQLSTATE, or else by its class. All others are the request's fault. */
const STATUS_OF_SQLSTATE: Readonly<Record<string, number>> = {
  [SQLSTATE.insufficient_privilege]: STATUS.forbidden,
  [SQLSTATE.too_many_connections]: STATUS.tooManyRequests,
  [SQLSTATE.query_canceled]: STATUS.badRequest,
  // The commit may have happened, so this must not look like a request that is safe to send elsewhere.
  [SQLSTATE.transaction_resolution_unknown]: STATUS.internalError,
  '23': STATUS.conflict,
  '40': STATUS.conflict,
  '55': STATUS.conflict,
  '53': STATUS.unavailable,
  '57': STATUS.unavailable,
  '58': STATUS.internalError,
  XX: STATUS.internalError,
};

/** An error of the request and not of its SQL, whose SQLSTATE would not give the right status. */
export class HttpError extends SqlError {
  constructor(
    readonly status: number,
    condition: Condition,
    message: string,
    fields?: ErrorFields,
  ) {
    super(condition, message, fields);
  }

  static from(status: number, { condition, message, fields }: SqlError): HttpError {
    return new HttpError(status, condition, message, fields);
  }
}

export function badRequest(message: string, fields?: ErrorFields): HttpError {
  return new HttpError(STATUS.badRequest, 'protocol_violation', message, fields);
}

export function statusOf(error: SqlError): number {
  if (error instanceof HttpError) return error.status;
  return STATUS_OF_SQLSTATE[error.code] ?? STATUS_OF_SQLSTATE[error.code.slice(0, 2)] ?? STATUS.badRequest;
}

export function describeError({ code, message, fields }: SqlError): object {
  return { code, message, ...shownFields(fields) };
}

export function describeNotice({ severity, condition, message, fields = {} }: Notice): object {
  return { severity, code: SQLSTATE[condition], message, ...shownFields(fields) };
}

function shownFields(fields: ErrorFields): object {
  const { detail, hint, position, context, schema, table, column, dataType, constraint } = fields;
  return { detail, hint, position, context, schema, table, column, dataType, constraint };
}
