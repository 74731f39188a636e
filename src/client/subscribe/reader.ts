import type { Hosts } from '../connection/hosts.ts';
import type { Link } from '../connection/link.ts';
import { isSameHistory, type Progress } from '../connection/progress.ts';
import type { Retry } from '../connection/retry.ts';
import { ERROR_CODES, isPassing, SluiceError, toSluiceError } from '../errors.ts';
import { quoteIdentifier, readFields } from '../values/copy-text.ts';
import { type Field, rowDecoder } from '../values/decode.ts';
import { Companion } from './companion.ts';
import { Delivered, diverged, offsetOf } from './delivered.ts';
import { Feed } from './feed.ts';
import { type Message, type SubscribeOptions, whereClause } from './subscribe-options.ts';

const MAX_HEARTBEAT_MS = 1000;
const OFFSET_PASSED = '72000';
/** Its SQLSTATE is also that of an overflow in the condition. */
const OFFSET_BEYOND_END = /^offset \d+ is beyond the end /;
const OBJECT_CHANGED = '55000';

const KNOWN_NAME_QUERY = 'SELECT 1 FROM getSubscriptions() WHERE table_name = $1::regclass::text AND name = $2::name';
const FIRST_OFFSET_QUERY = 'SELECT first_offset FROM getStreamTables() WHERE table_name = $1::regclass::text';

export interface Page<Row> {
  readonly messages: readonly Message<Row>[];
  /** No later page has an offset before this one. */
  readonly next: number;
}

/** Reads a stream table's rows in order and each once, over as many connections as that takes. */
export class Reader<Row> {
  reconnectCount = 0;
  /** The link has no feed while it is being prepared. */
  private link: Link | undefined;
  private feed: Feed | undefined;
  private delivered = new Delivered(0);
  private history: Progress | undefined;
  private table: { readonly oid: string; readonly fields: readonly Field[]; readonly where: string } | undefined;
  private hasNewColumns = false;
  private decode = rowDecoder([]);
  private pastRetention: SluiceError | undefined;
  private companion: Companion | undefined;
  private readonly retry: Retry;

  constructor(
    private readonly hosts: Hosts,
    /** Quoted. */
    private readonly tableName: string,
    private readonly options: SubscribeOptions<Row>,
    private readonly closed: AbortSignal,
  ) {
    this.retry = hosts.retry(closed);
    closed.addEventListener('abort', () => this.disconnect());
  }

  get current(): Link | undefined {
    return this.feed?.link;
  }

  /** Gives the first offset. */
  async open(): Promise<number> {
    await this.retry.run(() =>
      this.connect().catch((error: unknown) => {
        this.disconnect();
        throw error;
      }),
    );
    this.retry.succeeded();
    return this.delivered.next;
  }

  /** A page can be empty. Undefined once it is closed. */
  async next(): Promise<Page<Row> | undefined> {
    while (!this.closed.aborted) {
      try {
        const feed = this.feed ?? (await this.reconnect());
        const { lines, reached } = await feed.next();
        if (this.options.waitForReplicas && lines.length > 0) await this.companion?.awaitReplicas();
        const known = this.hasNewColumns ? lines.map((line) => this.withoutNewColumns(line)) : lines;
        const messages = this.delivered.admit(known, reached).map((line) => this.messageOf(line));
        this.retry.succeeded();
        return { messages, next: this.delivered.next };
      } catch (thrown) {
        await this.recover(toSluiceError(thrown));
      }
    }
    return undefined;
  }

  private async recover(error: SluiceError): Promise<void> {
    if (this.link && isPassing(error)) this.hosts.demote(this.link.address);
    this.disconnect();
    // Retention may have passed only rows that were being read again, and a writer may yet resend rows that are missing.
    const isConfirmed = error === this.pastRetention;
    this.pastRetention = error.code === OFFSET_PASSED ? error : undefined;
    const isBeyondEnd = OFFSET_BEYOND_END.test(error.message);
    const mayPass = isPassing(error) || isBeyondEnd || (error.code === OFFSET_PASSED && !isConfirmed);
    await this.retry.after(error, mayPass).catch(() => {
      if (!this.closed.aborted) throw isBeyondEnd ? diverged(this.delivered.next) : error;
    });
  }

  private async reconnect(): Promise<Feed> {
    const feed = await this.connect();
    this.reconnectCount++;
    return feed;
  }

  private async connect(): Promise<Feed> {
    const { name, server = 'prefer-primary' } = this.options;
    const { silenceTimeoutMs } = this.hosts.settings;
    // A replica can be behind in what has been acknowledged.
    const link = await this.hosts.connect(name !== undefined && !this.history ? 'primary' : server);
    this.link = link;
    this.closed.throwIfAborted();
    const heartbeatMs = Math.ceil(Math.min(MAX_HEARTBEAT_MS, silenceTimeoutMs / 4));
    await link.query(`SET statement_timeout = 0; SET sluice.subscribe_heartbeat = ${heartbeatMs}`);
    const where = await this.describe(link);
    const from = await (this.history ? this.resumePoint(link, this.history) : this.startPoint(link));
    const as = name !== undefined && link.progress.isPrimary ? `AS ${quoteIdentifier(name)}` : '';
    const feed = new Feed(
      link,
      `COPY (SUBSCRIBE ${this.tableName} ${as} ${from} ${where}) TO STDOUT`,
      silenceTimeoutMs,
    );
    const start = await feed.started();
    this.closed.throwIfAborted();
    if (!this.history) this.delivered = new Delivered(start);
    this.history = link.progress;
    this.feed = feed;
    this.companion = new Companion(this.hosts, feed);
    return feed;
  }

  /** Gives the WHERE clause. */
  private async describe(link: Link): Promise<string> {
    const [[oid] = []] = await link.query('SELECT $1::regclass::oid', [this.tableName]);
    const { fields } = await link.result(`SELECT * FROM ${this.tableName} LIMIT 0`);
    const isSameCluster = !this.history || this.history.cluster === link.progress.cluster;
    if (this.table && (this.table.oid !== oid || !isSameCluster)) {
      throw new SluiceError(OBJECT_CHANGED, `${this.tableName} is no longer the table that was subscribed to`);
    }
    // A column that has been added goes unnoticed by a running subscription, and so it does by one that resumes.
    const isKept = ({ name, dataTypeID }: Field, index: number): boolean =>
      fields[index]?.name === name && fields[index].dataTypeID === dataTypeID;
    if (this.table && !this.table.fields.every(isKept)) {
      throw new SluiceError(OBJECT_CHANGED, `the columns of ${this.tableName} have changed`);
    }
    this.table ??= { oid: oid ?? '', fields, where: whereClause(this.options, fields) };
    this.hasNewColumns = fields.length > this.table.fields.length;
    this.decode = rowDecoder(this.table.fields, 1);
    return this.table.where;
  }

  private async startPoint(link: Link): Promise<string> {
    const { name, from } = this.options;
    if (from === undefined) return '';
    if (name !== undefined && (await link.query(KNOWN_NAME_QUERY, [this.tableName, name])).length > 0) return '';
    return `FROM ${from === 'earliest' ? 'EARLIEST' : from}`;
  }

  /** A replica can be promoted while it is read, before it has got the rows that the old primary sent. */
  private async resumePoint(link: Link, history: Progress): Promise<string> {
    if (this.pastRetention) {
      const [[first] = []] = await link.query(FIRST_OFFSET_QUERY, [this.tableName]);
      if (!this.delivered.forgetBefore(Number(first))) throw this.pastRetention;
    }
    return `FROM ${this.delivered.resume(!link.progress.isPrimary || !isSameHistory(history, link.progress))}`;
  }

  private withoutNewColumns(line: string): string {
    return line.split('\t', 1 + (this.table?.fields.length ?? 0)).join('\t');
  }

  private messageOf(line: string): Message<Row> {
    const columns = this.decode(readFields(line));
    return { offset: offsetOf(line), row: this.options.fromColumns?.(columns) ?? (columns as Row) };
  }

  private disconnect(): void {
    this.companion?.end();
    this.feed?.fail(new SluiceError(ERROR_CODES.closed, 'the subscription is closed'));
    this.link?.destroy();
    this.feed = undefined;
    this.link = undefined;
  }
}
