import { type IncomingMessage, request as plainRequest } from 'node:http';
import { request as secureRequest } from 'node:https';

export interface HttpLogin {
  readonly httpPort: number;
  readonly user?: string;
  readonly password: string;
  readonly isSecure?: boolean;
}

export interface CallOptions {
  /** An object is sent as JSON. */
  readonly body?: object | string | Buffer;
  /** A value of undefined takes a header away. */
  readonly headers?: Record<string, string | undefined>;
  readonly signal?: AbortSignal;
}

/** Keeps what came before a transfer broke off, which `fetch` throws away. */
export async function readText(response: IncomingMessage) {
  const chunks: Buffer[] = [];
  await new Promise((resolve) => {
    response.on('data', (chunk) => chunks.push(chunk)).on('close', resolve);
  });
  return { text: Buffer.concat(chunks).toString(), isWhole: response.complete };
}

/** Gives its password with each request, until it signs in. Each request has a connection of its own. */
export class HttpClient {
  headers: Record<string, string>;
  private readonly credentials: { user: string; password: string };

  constructor(private readonly login: HttpLogin) {
    const { user = 'admin', password } = login;
    this.credentials = { user, password };
    const authorization = `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`;
    this.headers = { 'content-type': 'application/json', authorization };
  }

  /** Resolves with the head of the response, whose body has not been read. */
  start(method: string, path: string, { body, headers, signal }: CallOptions = {}): Promise<IncomingMessage> {
    const { httpPort: port, isSecure } = this.login;
    const given = Object.entries({ ...this.headers, ...headers }).filter(([, value]) => value !== undefined);
    const options = { host: '127.0.0.1', port, method, path, signal, agent: false, rejectUnauthorized: false };
    return new Promise((resolve, reject) => {
      (isSecure ? secureRequest : plainRequest)({ ...options, headers: Object.fromEntries(given) })
        .on('response', (response) => resolve(response.on('error', () => {})))
        .on('error', reject)
        .end(typeof body === 'object' && !Buffer.isBuffer(body) ? JSON.stringify(body) : body);
    });
  }

  async call(method: string, path: string, options?: CallOptions) {
    const response = await this.start(method, path, options);
    const { text, isWhole } = await readText(response);
    const { statusCode: status, headers } = response;
    const isJson = isWhole && text !== '' && headers['content-type']?.startsWith('application/json');
    return { status, headers, text, isWhole, json: isJson ? JSON.parse(text) : undefined };
  }

  startQuery(sql: string, more: object = {}, signal?: AbortSignal): Promise<IncomingMessage> {
    return this.start('POST', '/v1/query', { body: { sql, ...more }, signal });
  }

  query(sql: string, more: object = {}) {
    return this.call('POST', '/v1/query', { body: { sql, ...more } });
  }

  /** Those of the last statement. It throws if the query fails. */
  async rows(sql: string, more: object = {}) {
    return succeeded(await this.query(sql, more)).json.results.at(-1).rows;
  }

  async signIn(more: object = {}) {
    const answer = succeeded(await this.call('POST', '/v1/session', { body: { ...this.credentials, ...more } }));
    const [cookie] = String(answer.headers['set-cookie']).split(';');
    this.headers = { 'content-type': 'application/json', cookie, 'x-csrf-token': answer.json.csrfToken };
    return answer;
  }

  async openConnection(body: object = {}): Promise<string> {
    return succeeded(await this.call('POST', '/v1/connections', { body })).json.id;
  }
}

function succeeded<Answer extends { status?: number; text: string }>(answer: Answer): Answer {
  if (Number(answer.status) >= 300) throw new Error(`status ${answer.status}: ${answer.text}`);
  return answer;
}
