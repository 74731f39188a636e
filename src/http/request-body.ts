import { isUtf8 } from 'node:buffer';
import { Ajv, type ErrorObject, type SchemaObject } from 'ajv';
import type { FastifyRequest } from 'fastify';
import { SqlError } from '../errors/sql-error.ts';
import { connectionLost } from '../wire/fatal-error.ts';
import { badRequest, HttpError, STATUS } from './http-error.ts';

const JSON_TYPE = /^application\/json\s*(;\s*charset="?utf-8"?\s*)?$/i;
const NOT_TEXT = /[\0\p{Surrogate}]/u;

const validator = new Ajv({ allowUnionTypes: true, validateSchema: false });

export interface JsonBody<Content> {
  readonly content: Content;
  readonly text: string;
}

/** `schema` is the one that the OpenAPI description gives. */
export async function readJsonBody<Content>(
  request: FastifyRequest,
  schema: SchemaObject,
  maxBytes: number,
): Promise<JsonBody<Content>> {
  // No form can send this type, and a script of another origin must first ask, which is never granted.
  if (!JSON_TYPE.test(request.headers['content-type'] ?? '')) {
    throw new HttpError(STATUS.unsupportedMediaType, 'protocol_violation', 'the body must be application/json');
  }
  const bytes = await readBytes(request, maxBytes);
  if (!isUtf8(bytes)) throw new SqlError('character_not_in_repertoire', 'the body is not valid UTF-8');
  const text = new TextDecoder().decode(bytes);
  const content = parseJson(text);
  const isValid = validator.compile<Content>(schema);
  if (!isValid(content)) throw badRequest(describeFault(isValid.errors?.[0]));
  return { content, text };
}

/** JSON can spell what no SQL text holds. The parser would stop at a NUL, and a lone surrogate would be replaced. */
export function requireText(text: string, field: string): string {
  if (!NOT_TEXT.test(text)) return text;
  throw new SqlError('character_not_in_repertoire', `field "${field}" holds a NUL or half a surrogate pair`);
}

async function readBytes({ raw, headers }: FastifyRequest, maxBytes: number): Promise<Buffer> {
  if (Number(headers['content-length']) > maxBytes) throw tooLarge(maxBytes);
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of raw.iterator({ destroyOnReturn: false })) {
      length += chunk.length;
      if (length > maxBytes) break;
      chunks.push(chunk);
    }
  } catch {
    throw connectionLost();
  }
  if (length <= maxBytes) return Buffer.concat(chunks);
  // The rest is dropped as it comes, so that the client gets to read the answer.
  raw.resume();
  throw tooLarge(maxBytes);
}

function tooLarge(maxBytes: number): HttpError {
  return new HttpError(STATUS.contentTooLarge, 'program_limit_exceeded', `the body is longer than ${maxBytes} bytes`);
}

/** The parser's own message quotes the text, which can hold a password. */
function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw badRequest('the body is not valid JSON');
  }
}

function describeFault(fault: ErrorObject | undefined): string {
  const { keyword, params = {}, instancePath = '', message = 'is invalid' } = fault ?? {};
  if (keyword === 'required') return `field "${params.missingProperty}" is missing`;
  if (keyword === 'additionalProperties') return `unknown field "${params.additionalProperty}"`;
  const subject = instancePath === '' ? 'the body' : `field "${instancePath.slice(1).replaceAll('/', '.')}"`;
  return keyword === 'enum' ? `${subject} must be one of ${params.allowedValues.join(', ')}` : `${subject} ${message}`;
}
