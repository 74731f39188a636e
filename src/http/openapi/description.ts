import { VERSION } from '../version.ts';
import { CONNECTION_REQUEST, QUERY_REQUEST, SIGN_IN_REQUEST } from './requests.ts';
import { RESPONSE_SCHEMAS, reference } from './responses.ts';

function json(schema: string): object {
  return { 'application/json': { schema: reference(schema) } };
}

function answer(description: string, schema: string): object {
  return { description, content: json(schema) };
}

function failure(description: string): object {
  return answer(description, 'Failure');
}

function body(schema: string): object {
  return { required: true, content: json(schema) };
}

const ANYONE: readonly object[] = [];
const PASSWORD = { basic: [] };
const COOKIE = { cookie: [] };
const COOKIE_AND_TOKEN = { cookie: [], csrfToken: [] };

const REFUSALS = {
  401: failure('The password is wrong, the role cannot log in, or the sign-in has ended.'),
  403: failure('A privilege is lacking, the request may be forged, or TLS is required.'),
  default: failure('Any other failure.'),
};
const OPENING_FAILURES = {
  400: failure('The request or its SQL is at fault, or the statement was cancelled.'),
  429: failure('There are too many connections or failed logins.'),
  ...REFUSALS,
};
const GONE = { 410: failure('The kept connection has ended, and nothing has run.') };
const CONNECTION_ID = [{ name: 'id', in: 'path', required: true, schema: { type: 'string' } }];

const health = {
  operationId: 'getHealth',
  summary: 'Whether the server accepts logins',
  security: ANYONE,
  responses: { 200: answer('It does.', 'Health'), 503: answer('It is starting or stopping.', 'Health') },
};

const readiness = {
  operationId: 'getReadiness',
  summary: 'Whether a load balancer should send clients here',
  security: ANYONE,
  parameters: [
    { name: 'role', in: 'query', schema: { enum: ['primary', 'replica'] } },
    { name: 'maxLag', in: 'query', schema: { type: 'number', minimum: 0 }, description: 'In seconds.' },
  ],
  responses: {
    200: answer('It should.', 'Readiness'),
    400: failure('A parameter is unknown or invalid.'),
    503: answer('It should not.', 'Readiness'),
  },
};

const metrics = {
  operationId: 'getMetrics',
  summary: 'Metrics for Prometheus',
  description: '`--metrics` says who may read them.',
  security: [{}, PASSWORD],
  responses: {
    200: { description: 'The text format.', content: { 'text/plain': { schema: { type: 'string' } } } },
    ...REFUSALS,
  },
};

const description = {
  operationId: 'getDescription',
  summary: 'This description',
  security: ANYONE,
  responses: { 200: { description: 'OpenAPI 3.1.', content: { 'application/json': { schema: { type: 'object' } } } } },
};

const query = {
  operationId: 'query',
  summary: 'Run SQL',
  security: [PASSWORD, COOKIE_AND_TOKEN],
  requestBody: body('QueryRequest'),
  responses: {
    200: {
      description: 'The results, streamed. A failure after the status breaks off the transfer of JSON and CSV.',
      content: {
        ...json('Results'),
        'application/x-ndjson': { schema: reference('Event') },
        'text/csv': { schema: { type: 'string' } },
      },
    },
    409: failure('A constraint, a lock or another transaction is in the way.'),
    413: failure('The body is too long.'),
    415: failure('The body is not JSON.'),
    503: failure('The server is starting, stopping, or out of memory or disk.'),
    ...GONE,
    ...OPENING_FAILURES,
  },
};

const session = {
  post: {
    operationId: 'signIn',
    summary: 'Sign in',
    security: ANYONE,
    requestBody: body('SignInRequest'),
    responses: { 200: answer('The cookie has been set.', 'SignIn'), ...OPENING_FAILURES },
  },
  get: {
    operationId: 'whoAmI',
    summary: 'Who is signed in',
    security: [COOKIE],
    responses: { 200: answer('The sign-in.', 'SignIn'), ...REFUSALS },
  },
  delete: {
    operationId: 'signOut',
    summary: 'Sign out, and close the connections of the sign-in',
    security: [COOKIE_AND_TOKEN],
    responses: { 204: { description: 'Signed out.' }, ...REFUSALS },
  },
};

const openConnection = {
  operationId: 'openConnection',
  summary: 'Open a connection that is kept between requests',
  security: [COOKIE_AND_TOKEN],
  requestBody: body('ConnectionRequest'),
  responses: { 201: answer('It is open.', 'Connection'), ...OPENING_FAILURES },
};

function connectionAction(operationId: string, summary: string): object {
  const responses = { 204: { description: 'Done.' }, ...GONE, ...REFUSALS };
  return { operationId, summary, security: [COOKIE_AND_TOKEN], parameters: CONNECTION_ID, responses };
}

export const DESCRIPTION = {
  openapi: '3.1.0',
  info: { title: 'Sluice', version: VERSION, description: 'SQL over HTTP, probes and metrics.' },
  paths: {
    '/healthz': { get: health },
    '/readyz': { get: readiness },
    '/metrics': { get: metrics },
    '/openapi.json': { get: description },
    '/v1/query': { post: query },
    '/v1/session': session,
    '/v1/connections': { post: openConnection },
    '/v1/connections/{id}': { delete: connectionAction('closeConnection', 'Roll back and close a kept connection') },
    '/v1/connections/{id}/cancel': { post: connectionAction('cancel', 'Cancel what a kept connection is running') },
  },
  components: {
    schemas: {
      QueryRequest: QUERY_REQUEST,
      SignInRequest: SIGN_IN_REQUEST,
      ConnectionRequest: CONNECTION_REQUEST,
      ...RESPONSE_SCHEMAS,
    },
    securitySchemes: {
      basic: { type: 'http', scheme: 'basic' },
      cookie: {
        type: 'apiKey',
        in: 'cookie',
        name: 'sluice_session',
        description: 'Set by signing in. Its name ends in `_` and the port, and under TLS begins with `__Host-`.',
      },
      csrfToken: { type: 'apiKey', in: 'header', name: 'X-CSRF-Token' },
    },
  },
};
