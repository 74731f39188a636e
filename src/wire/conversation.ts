import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ClientEncoding } from '../bytes/client-text.ts';
import { unreachable } from '../errors/assert.ts';
import { SqlError, toSqlError, unsupported } from '../errors/sql-error.ts';
import type { FieldDescription, ResultSink, Session } from '../session/gateway.ts';
import { Batches } from './batch.ts';
import { CopyIn } from './copy-in.ts';
import { FatalError } from './fatal-error.ts';
import { decodeMessage, FRONTEND, type Frame, type FrontendMessage, type Target } from './frontend-messages.ts';
import { Notifier } from './notifier.ts';
import type { Output } from './output.ts';
import { createResultSink } from './result-sink.ts';
import type { Transport } from './transport.ts';

/** After this many pipelined messages, other connections get a turn. */
const MESSAGES_PER_TURN = 64;

/** These end with ReadyForQuery, whether or not they fail. */
const ENDS_CYCLE: ReadonlySet<string> = new Set([FRONTEND.Query, FRONTEND.Sync, FRONTEND.FunctionCall]);
/** Outside a COPY, these are the rest of one that failed. The client sent them before it saw the error. */
const COPY_MESSAGES: ReadonlySet<string> = new Set([FRONTEND.CopyData, FRONTEND.CopyDone, FRONTEND.CopyFail]);

type State =
  /** ReadyForQuery has been sent, and nothing has come since. */
  | { readonly kind: 'ready' }
  | { readonly kind: 'working' }
  /** A message of the extended protocol failed. */
  | { readonly kind: 'discardingUntilSync' }
  | CopyIn;

export interface ConversationEvents {
  ready(): void;
  bug(error: unknown): void;
}

/** The state machine of a connection that is logged in. It takes one message at a time, so replies keep their order. */
export class Conversation {
  private state: State = { kind: 'working' };
  private readonly sink: ResultSink;
  private readonly batches: Batches;
  private readonly notifier: Notifier;
  private isAnswering = false;

  constructor(
    private readonly transport: Transport,
    private readonly output: Output,
    private readonly session: Session,
    private readonly events: ConversationEvents,
  ) {
    this.batches = new Batches(transport, output, session);
    this.notifier = new Notifier(transport, output, session);
    this.sink = createResultSink(output, (signal) => this.enter(new CopyIn(transport, signal, session.encoding)));
  }

  get encoding(): ClientEncoding {
    return this.session.encoding;
  }

  get isReady(): boolean {
    return this.state.kind === 'ready';
  }

  notified(): void {
    this.notifier.sendSoon(() => this.isAnswering);
  }

  /** Returns when the connection has ended, and throws the `FatalError` that must end it. */
  async run(): Promise<void> {
    const { processId, secretKey } = this.session;
    this.reportSettings();
    this.output.write({ kind: 'BackendKeyData', processId, secretKey });
    this.endCycle();
    while (!this.transport.isEnded) await this.takeTurn();
  }

  private async takeTurn(): Promise<void> {
    for (let count = 0; count < MESSAGES_PER_TURN; count++) {
      const frame = this.batches.leftOver.shift() ?? this.transport.poll();
      if (!frame) return await this.transport.waitForInput();
      if (!this.ignores(frame)) await this.answer(frame);
      if (this.output.isFull || this.transport.isCongested) await this.output.sendBatch();
    }
    await nextTurn();
  }

  private ignores({ type }: Frame): boolean {
    if (this.state.kind === 'discardingUntilSync') return type !== FRONTEND.Sync && type !== FRONTEND.Terminate;
    return COPY_MESSAGES.has(type);
  }

  private async answer(frame: Frame): Promise<void> {
    this.isAnswering = true;
    try {
      this.enter({ kind: 'working' });
      const message = decodeMessage(frame, this.encoding);
      const isBatch = message.kind === 'Bind' && this.batches.canBegin(message);
      if (!isBatch || !(await this.batches.answer(message, frame))) await this.perform(message);
      this.enter({ kind: 'working' });
    } catch (error) {
      const failure = this.state.kind === 'copyIn' ? (this.state.fatalError ?? error) : error;
      this.enter({ kind: 'discardingUntilSync' });
      await this.fail(failure);
    }
    this.isAnswering = false;
    if (ENDS_CYCLE.has(frame.type) && !this.transport.isEnded) this.endCycle();
  }

  private perform(message: FrontendMessage): Promise<void> | void {
    const { session, output } = this;
    switch (message.kind) {
      case 'Query':
        return session.simpleQuery(message.text, this.sink);
      case 'Parse':
        return this.confirm(session.parse(message.name, message.text, message.parameterTypes), 'ParseComplete');
      case 'Bind':
        return this.confirm(session.bind(message), 'BindComplete');
      case 'Describe':
        return this.describe(message.target, message.name);
      case 'Execute':
        return session.execute(message.portal, message.maxRows, this.sink);
      case 'Close': {
        const { target, name } = message;
        return this.confirm(
          target === 'statement' ? session.closeStatement(name) : session.closePortal(name),
          'CloseComplete',
        );
      }
      case 'Sync':
        return session.sync();
      case 'Flush':
        return output.flush();
      case 'Terminate':
        output.flush();
        return this.transport.close();
      case 'FunctionCall':
        throw unsupported('the FunctionCall message');
      case 'CopyData':
      case 'CopyDone':
      case 'CopyFail':
        return;
      default:
        unreachable(message);
    }
  }

  private async confirm(call: Promise<void>, kind: 'ParseComplete' | 'BindComplete' | 'CloseComplete'): Promise<void> {
    await call;
    this.output.write({ kind });
  }

  private async describe(target: Target, name: string): Promise<void> {
    if (target === 'portal') return this.describeRows(await this.session.describePortal(name));
    const { parameterTypes, fields } = await this.session.describeStatement(name);
    this.output.write({ kind: 'ParameterDescription', types: parameterTypes });
    this.describeRows(fields);
  }

  private describeRows(fields: readonly FieldDescription[] | undefined): void {
    this.output.write(fields ? { kind: 'RowDescription', fields } : { kind: 'NoData' });
  }

  private async fail(error: unknown): Promise<void> {
    if (error instanceof FatalError) throw error;
    if (!(error instanceof SqlError)) this.events.bug(error);
    if (this.transport.isEnded) return;
    // Sent at once, because the Flush that the client relies on will be discarded.
    this.output.sendError('ERROR', toSqlError(error));
    await this.session.abort();
  }

  private endCycle(): void {
    this.notifier.write();
    this.reportSettings();
    this.output.send({ kind: 'ReadyForQuery', status: this.session.transactionStatus });
    this.enter({ kind: 'ready' });
    this.events.ready();
  }

  private reportSettings(): void {
    for (const [name, value] of this.session.takeSettingReports()) {
      this.output.write({ kind: 'ParameterStatus', name, value });
    }
  }

  private enter<Next extends State>(state: Next): Next {
    if (this.state.kind === 'copyIn') this.state.abandon();
    this.state = state;
    return state;
  }
}
