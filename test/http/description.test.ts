// The OpenAPI description and the manual, against what the server does.
import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import { pino } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { HttpDoor } from '../../src/http/http-door.ts';
import { DESCRIPTION } from '../../src/http/openapi/description.ts';
import type { HttpServices } from '../../src/http/services.ts';
import { HttpClient } from '../support/http-client.ts';
import { eventsOf, sharedServer } from './shared-server.ts';

const shared = sharedServer({ slowQueryMs: 0 });
const page = (name: string) => readFileSync(new URL(`../../docs/${name}`, import.meta.url), 'utf8');

const operations = Object.entries(DESCRIPTION.paths).flatMap(([path, methods]) =>
  Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
);

test('the description and the manual have every route, and no other', async () => {
  const services = { health: () => 'ok', log: pino({ enabled: false }), metricsReaders: 'anyone' } as HttpServices;
  const door = new HttpDoor(services);
  onTestFinished(() => door.close());
  const routes = ['GET /healthz'];
  door.http.addHook('onRoute', ({ method, url }) => {
    if (method !== 'HEAD') routes.push(`${method} ${url.replace(':id', '{id}')}`);
  });
  await door.listen('127.0.0.1', 0);
  expect(routes.toSorted()).toEqual(operations.toSorted());
  expect(operations.filter((operation) => !page('http.md').includes(`\`${operation}\``))).toEqual([]);
  expect((await shared.admin.call('GET', '/openapi.json')).json).toEqual(DESCRIPTION);
});

test('every operation answers as it is described', async () => {
  const validator = new Ajv({ strict: false }).addSchema({ components: DESCRIPTION.components }, 'api');
  const client = new HttpClient(shared.server);
  const untried = new Set(operations);
  let id = '';
  const check = async (status: number, operation: string, body?: object, query = '') => {
    const [method, path] = operation.split(' ');
    const answer = await client.call(method, path.replace('{id}', id) + query, { body });
    const described = DESCRIPTION.paths[path][method.toLowerCase()].responses[status];
    expect([answer.status, described], operation).toEqual([status, expect.anything()]);
    untried.delete(operation);
    if (!described.content) return expect(answer.text).toBe('');
    const [type] = String(answer.headers['content-type']).split(';');
    const { schema } = described.content[type];
    const isValid = validator.compile(schema.$ref ? { $ref: `api${schema.$ref}` } : schema);
    for (const value of type.endsWith('json') ? eventsOf(answer.text) : [answer.text]) {
      expect(isValid(value) || isValid.errors, operation).toBe(true);
    }
    return answer.json;
  };

  for (const path of ['/healthz', '/readyz', '/metrics', '/openapi.json']) await check(200, `GET ${path}`);
  await check(503, 'GET /readyz', undefined, '?role=replica');
  await check(400, 'GET /readyz', undefined, '?lag=1');
  await check(401, 'GET /v1/session');
  await check(200, 'POST /v1/session', { user: 'admin', password: shared.server.password });
  const sql = 'COMMIT; SELECT generate_series(1, 3)';
  await check(200, 'POST /v1/query', { sql, maxRows: 2 });
  for (const format of ['ndjson', 'csv']) await check(200, 'POST /v1/query', { sql, format });
  await check(200, 'POST /v1/query', { sql: 'SELEC', format: 'ndjson' });
  await check(400, 'POST /v1/query', { sql: 'COMMIT; SELECT missing' });
  await client.signIn();
  await check(200, 'GET /v1/session');
  ({ id } = await check(201, 'POST /v1/connections', {}));
  await check(204, 'POST /v1/connections/{id}/cancel');
  await check(204, 'DELETE /v1/connections/{id}');
  await check(410, 'POST /v1/query', { sql, connection: id });
  await check(204, 'DELETE /v1/session');
  expect([...untried]).toEqual([]);
});

test('the examples of the manual get the answers that it shows', async () => {
  const form = /^```http\n(\w+) (\S+)\n(?:\n([\s\S]*?)\n)?\nHTTP\/1.1 (\d+).*\n\n([\s\S]*?)^```$/gm;
  const examples = [...page('http.md').matchAll(form)];
  expect(examples).toHaveLength(page('http.md').split('```http').length - 1);
  for (const [, method, path, body, status, shown] of examples) {
    const answer = await shared.admin.call(method, path, { body });
    const plain = (text: string) => text.replace(/^\uFEFF|\r|(?<="pid":)\d+/g, '');
    if (answer.json) expect(answer.json).toEqual(JSON.parse(shown));
    else expect(plain(answer.text)).toBe(plain(shown));
    expect(answer.status).toBe(Number(status));
  }
});

test('the metrics are those of the manual, count both ports, and name nothing', async () => {
  const scrape = async () =>
    (await shared.admin.call('GET', '/metrics', { headers: { authorization: undefined } })).text;
  const read = (text: string, name: string) => Number(text.split(`\n${name} `)[1]?.split('\n')[0] ?? 0);
  const before = await scrape();
  await shared.wire.query('CREATE CATALOG classified');
  await shared.admin.query('SELECT 1 / 0', { catalog: 'classified' });
  await new HttpClient({ ...shared.server, user: 'classified', password: 'no' }).call('POST', '/v1/query?classified');
  await shared.admin.call('GET', '/classified');
  const after = await scrape();

  const growthOf = (name: string) => read(after, name) - read(before, name);
  const counters = [
    'sluice_query_duration_seconds_count',
    'sluice_errors_total{class="22"}',
    'sluice_failed_logins_total',
    'sluice_transactions_total{outcome="rollback"}',
    'sluice_http_responses_total{route="/v1/query",status="401"}',
  ];
  expect(counters.map(growthOf)).toEqual([2, 1, 1, 1, 1]);
  expect(read(after, 'sluice_connections{door="wire",state="idle"}')).toBe(1);
  expect(after).not.toMatch(/classified|admin|127\.0\.0\.1|version/);
  const names = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(([, name]) => name).sort();
  expect(names(after, /^# TYPE (sluice_\w+)/gm)).toEqual(names(page('monitoring.md'), /^\| `(sluice_\w+)/gm));
});

test('the slow-query log has both ports, and neither passwords nor parameters', async () => {
  shared.logged.length = 0;
  await shared.wire.query("CREATE USER slow PASSWORD 'hunter2'");
  await shared.admin.query('SELECT $1::int', { params: ['hunter2'], settings: { application_name: 'report' } });
  await shared.admin.query(`/* ${'x'.repeat(3980)} */ ALTER USER slow PASSWORD 'hunter2'`);
  const common = { msg: 'slow query', user: 'admin', catalog: 'main', durationMs: expect.any(Number) };
  expect(shared.logged).toMatchObject([
    { ...common, step: 'query', query: "CREATE USER slow PASSWORD '********'" },
    { ...common, step: 'parse', query: 'SELECT $1::int', application: 'report' },
    { ...common, step: 'bind', code: '22P02' },
    { ...common, query: expect.stringMatching(/^.{4000}\.\.\.$/) },
  ]);
  expect(JSON.stringify(shared.logged)).not.toContain('hunter2');
});
