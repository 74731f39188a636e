// etcd's JSON gateway, which every etcd since 3.4 serves on its client port.
import { once } from 'node:events';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { itemAt } from '../../errors/assert.ts';
import { MAX_ETCD_REPLY_BYTES } from '../limits.ts';
import type { EtcdOptions } from '../options.ts';
import { EtcdError } from './etcd-error.ts';

const STALE_TOKEN = /invalid auth token|revision (of|in) .* is old/;

/** A stream's errors are objects, and the others texts. */
interface Failure {
  readonly error?: string | { readonly message?: string };
  readonly message?: string;
}

/** Sends each request to one member, and turns to the next member after a failure. */
export class EtcdTransport {
  private readonly plain = new http.Agent({ keepAlive: true });
  private readonly secure: https.Agent;
  private current = 0;
  private token: Promise<string> | undefined;

  constructor(
    private readonly options: EtcdOptions,
    private readonly timeoutMs: number,
  ) {
    this.secure = new https.Agent({ keepAlive: true, ...options.tls });
  }

  /** Tries each member once, so the request must be safe to repeat. */
  async call<Reply>(path: string, request: object): Promise<Reply> {
    const { urls } = this.options;
    for (let tries = 1; ; tries++) {
      const index = this.current;
      try {
        return await this.callWithToken(itemAt(urls, index), path, request);
      } catch (error) {
        if (this.current === index) this.current = (index + 1) % urls.length;
        if (tries >= urls.length) throw error;
      }
    }
  }

  close(): void {
    this.plain.destroy();
    this.secure.destroy();
  }

  private async callWithToken<Reply>(url: string, path: string, request: object): Promise<Reply> {
    try {
      return await this.post(url, path, request, await this.logIn(url));
    } catch (error) {
      if (!(error instanceof EtcdError && STALE_TOKEN.test(error.message))) throw error;
      this.token = undefined;
      return this.post(url, path, request, await this.logIn(url));
    }
  }

  private logIn(url: string): Promise<string> | undefined {
    const { login } = this.options;
    if (!login) return undefined;
    this.token ??= this.post<{ token: string }>(url, 'auth/authenticate', login, undefined).then(
      ({ token }) => token,
      (error: unknown) => {
        this.token = undefined;
        throw error;
      },
    );
    return this.token;
  }

  private async post<Reply>(url: string, path: string, body: object, token: string | undefined): Promise<Reply> {
    const signal = AbortSignal.timeout(this.timeoutMs);
    const [protocol, agent] = url.startsWith('https:') ? [https, this.secure] : [http, this.plain];
    const headers = { 'content-type': 'application/json', ...(token && { authorization: token }) };
    try {
      const request = protocol.request(`${url}/v3/${path}`, { method: 'POST', agent, headers, signal });
      // An error after the headers shows when the body is read.
      request.on('error', () => {}).end(JSON.stringify(body));
      const [response] = await once(request, 'response');
      return await readReply(response);
    } catch (error) {
      const cause = error instanceof AggregateError ? error.errors[0] : error;
      const reason = signal.aborted ? `no answer within ${this.timeoutMs} ms` : (cause as Error).message;
      throw new EtcdError(`${url}: ${reason}`);
    }
  }
}

async function readReply<Reply>(response: IncomingMessage): Promise<Reply> {
  let text = '';
  for await (const chunk of response.setEncoding('utf8')) {
    text += chunk;
    if (text.length > MAX_ETCD_REPLY_BYTES) throw new Error('the answer is too long');
  }
  if (!text.startsWith('{')) throw new Error(`HTTP ${response.statusCode}: ${text.slice(0, 200).trim()}`);
  const reply: Reply & Failure = JSON.parse(text);
  if (response.statusCode === 200 && !reply.error) return reply;
  const { error, message } = reply;
  throw new Error(message ?? (typeof error === 'string' ? error : error?.message) ?? `HTTP ${response.statusCode}`);
}
