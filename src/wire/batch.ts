// A driver sends a batch as Bind, perhaps Describe, and Execute for each row, and then one Sync.
import type { ClientEncoding } from '../bytes/client-text.ts';
import { SqlError } from '../errors/sql-error.ts';
import type { BindRequest, Session } from '../session/gateway.ts';
import { decodeMessage, FRONTEND, type Frame } from './frontend-messages.ts';
import type { Output } from './output.ts';
import type { Transport } from './transport.ts';

/** They run without a pause for other connections. */
const MAX_BATCH_STEPS = 512;
const PORTAL = 'P'.charCodeAt(0);
const EXECUTE_BYTES = 5;

interface Step {
  readonly bind: BindRequest;
  /** With a Describe there are three. */
  readonly frames: readonly Frame[];
}

/** Takes the messages of a batch that have arrived, and answers them together. */
export class Batches {
  /** Messages that were taken and not answered. They come before those of the transport. */
  readonly leftOver: Frame[] = [];

  constructor(
    private readonly transport: Transport,
    private readonly output: Output,
    private readonly session: Session,
  ) {}

  /** For a Bind that has been taken. False if it is still to be answered. */
  async answer(bind: BindRequest, frame: Frame): Promise<boolean> {
    const steps = this.gather(bind, frame);
    if (steps.length === 0) {
      this.leftOver.shift();
      return false;
    }
    let [boundCount, doneCount] = [0, 0];
    const acknowledge = (): void => {
      this.output.write({ kind: 'BindComplete' });
      if (steps[doneCount]?.frames.length === 3) this.output.write({ kind: 'NoData' });
    };
    const completed = (tag: string): void => {
      acknowledge();
      this.output.write({ kind: 'CommandComplete', tag });
      doneCount++;
    };
    const bound = (count: number): void => {
      boundCount = count;
    };
    try {
      await this.session.executeBatch?.(
        steps.map((step) => step.bind),
        { bound, completed },
      );
    } catch (error) {
      if (doneCount < boundCount) acknowledge();
      throw error;
    }
    this.leftOver.unshift(...steps.slice(doneCount).flatMap(({ frames }) => frames));
    if (doneCount === 0) this.leftOver.shift();
    return doneCount > 0;
  }

  canBegin(bind: BindRequest): boolean {
    return this.leftOver.length === 0 && bind.portal === '' && this.session.canBatch?.(bind.statement) === true;
  }

  private gather(first: BindRequest, firstFrame: Frame): Step[] {
    const steps: Step[] = [];
    let bind: BindRequest | undefined = first;
    let frames = [firstFrame];
    while (bind?.portal === '' && bind.statement === first.statement && this.takeRestOfStep(frames)) {
      steps.push({ bind, frames });
      const next = steps.length < MAX_BATCH_STEPS ? this.takeIf(FRONTEND.Bind) : undefined;
      frames = next ? [next] : [];
      bind = next && readBind(next, this.session.encoding);
    }
    this.leftOver.push(...frames);
    return steps;
  }

  /** True if they name the unnamed portal. Without rows, Execute's limit means nothing. */
  private takeRestOfStep(frames: Frame[]): boolean {
    const describe = this.takeIf(FRONTEND.Describe);
    if (describe) frames.push(describe);
    if (describe && !isUnnamedPortal(describe)) return false;
    const execute = this.takeIf(FRONTEND.Execute);
    if (!execute) return false;
    frames.push(execute);
    return execute.end - execute.start === EXECUTE_BYTES && execute.buffer[execute.start] === 0;
  }

  private takeIf(type: Frame['type']): Frame | undefined {
    return this.transport.peekType() === type ? this.transport.poll() : undefined;
  }
}

function isUnnamedPortal({ buffer, start, end }: Frame): boolean {
  return end - start === 2 && buffer[start] === PORTAL && buffer[start + 1] === 0;
}

/** A faulty one fails when its own turn comes. */
function readBind(frame: Frame, encoding: ClientEncoding): BindRequest | undefined {
  try {
    const message = decodeMessage(frame, encoding);
    return message.kind === 'Bind' ? message : undefined;
  } catch (error) {
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}
