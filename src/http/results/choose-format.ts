import type { FastifyReply } from 'fastify';
import { badRequest } from '../http-error.ts';
import type { FormatName, QueryRequest } from '../openapi/requests.ts';
import { CsvTable, EXACT_CSV, SPREADSHEET_CSV } from './csv-table.ts';
import { EventLines } from './event-lines.ts';
import { JsonDocument } from './json-document.ts';
import { ResponseBody } from './response-body.ts';
import type { ResultFormat } from './result-format.ts';

const CSV_TYPE = 'text/csv; charset=utf-8; header=present';

const HEADERS: Readonly<Record<FormatName, Readonly<Record<string, string>>>> = {
  json: { 'content-type': 'application/json; charset=utf-8' },
  // The second keeps nginx from holding events back.
  ndjson: { 'content-type': 'application/x-ndjson; charset=utf-8', 'x-accel-buffering': 'no' },
  csv: { 'content-type': CSV_TYPE },
  spreadsheet: { 'content-type': CSV_TYPE, 'content-disposition': 'attachment; filename="result.csv"' },
};

const FORMAT_OF_TYPE: ReadonlyMap<string, FormatName> = new Map([
  ['application/json', 'json'],
  ['application/x-ndjson', 'ndjson'],
  ['text/csv', 'csv'],
]);

export function chooseFormat({ format, values, maxRows, repeatable }: QueryRequest, reply: FastifyReply): ResultFormat {
  const name = format ?? acceptedFormat(reply.request.headers.accept ?? '');
  if (repeatable === 'report' && name !== 'ndjson')
    throw badRequest('field "repeatable" can be report only with ndjson');
  const body = new ResponseBody(reply, HEADERS[name]);
  if (name === 'json') return new JsonDocument(body, values ?? 'json');
  if (name === 'ndjson') return new EventLines(body, values ?? 'json');
  if (maxRows !== undefined) {
    throw badRequest('field "maxRows" cannot go with CSV, which cannot say that it was cut', { hint: 'Use LIMIT.' });
  }
  if (values === 'json') throw badRequest('field "values" can only be text with CSV');
  return new CsvTable(body, name === 'csv' ? EXACT_CSV : SPREADSHEET_CSV);
}

function acceptedFormat(accept: string): FormatName {
  const offers = accept.split(',').flatMap((range) => {
    const [type = '', ...parameters] = range.split(';').map((part) => part.trim().toLowerCase());
    const format = FORMAT_OF_TYPE.get(type);
    const quality = Number(parameters.find((parameter) => parameter.startsWith('q='))?.slice(2) ?? 1);
    return format && quality > 0 ? { format, quality } : [];
  });
  return offers.sort((left, right) => right.quality - left.quality)[0]?.format ?? 'json';
}
