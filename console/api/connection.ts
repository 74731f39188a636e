import { failureOf } from './failure.ts';
import { request } from './session.ts';

const GONE = 410;

export interface QueryRequest {
  readonly sql: string;
  readonly params?: readonly (string | null)[];
  readonly format: 'ndjson' | 'spreadsheet';
  readonly maxRows?: number;
  readonly repeatable?: 'report' | 'require';
}

export interface ConnectionOptions {
  readonly catalog?: string;
  readonly settings: Readonly<Record<string, string>>;
}

/** A connection that the server keeps between requests. It opens when it is first used, and again after it has gone. */
export class Connection {
  private opened: Promise<string> | undefined;
  private id: string | undefined;

  constructor(private readonly options: () => ConnectionOptions) {}

  get isOpen(): boolean {
    return this.id !== undefined;
  }

  /** If the connection has gone, nothing has run, and `onGone` can throw to keep it so. */
  async query(query: QueryRequest, onGone?: () => void): Promise<Response> {
    const opened = this.open();
    try {
      return await send(query, await opened);
    } catch (error) {
      if (failureOf(error).status !== GONE) throw error;
      if (this.opened === opened) this.forget();
      onGone?.();
      return send(query, await this.open());
    }
  }

  async cancel(): Promise<void> {
    if (this.opened) await request('POST', `v1/connections/${await this.opened}/cancel`);
  }

  /** Can be called as the page closes. If the request is lost, the server closes the connection once it is idle. */
  close(): void {
    if (this.id) request('DELETE', `v1/connections/${this.id}`, undefined, { keepalive: true }).catch(() => {});
    this.id = undefined;
  }

  private open(): Promise<string> {
    this.opened ??= this.create();
    return this.opened;
  }

  private async create(): Promise<string> {
    try {
      const { id } = await (await request('POST', 'v1/connections', this.options())).json();
      this.id = id;
      return id;
    } catch (error) {
      this.forget();
      throw error;
    }
  }

  private forget(): void {
    this.opened = undefined;
    this.id = undefined;
  }
}

function send(query: QueryRequest, connection: string): Promise<Response> {
  return request('POST', 'v1/query', { ...query, connection, ...(query.format === 'ndjson' && { values: 'text' }) });
}
