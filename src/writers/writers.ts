// Lets a client learn, after any break, which of its batches were committed.
import { randomUUID } from 'node:crypto';
import type { ProcedureCall, Procedures } from '../changes/procedure.ts';
import { readOnlyViolation } from '../changes/read-only.ts';
import type { Gateways } from '../changes/sharing/gateways.ts';
import type { Database, Lock } from '../changes/transaction.ts';
import { SqlError } from '../errors/sql-error.ts';
import { VOID } from '../functions/catalogs/defining.ts';
import type { Oid } from '../types/sql-type.ts';
import { freeSlot, isSameWriter, SLOT_LIMITS, type Slot, Slots, type WriterName } from './slots.ts';

const MAX_WRITER_ID_BYTES = 128;

interface OpenWriter extends WriterName {
  /** The slot that it had last. It may have lost that since, or never have committed it. */
  storage: Oid | undefined;
  /** Set once the other gateways have been told of it. */
  end?(): void;
}

/** Tells the other gateways to end the writer's earlier connections. */
interface Opening extends WriterName {
  readonly sender: string;
}

export function writerProcedures(database: Database, limits = SLOT_LIMITS): Procedures {
  const writers = new Writers(new Slots(database.committer.counters, limits), database.gateways);
  return {
    'open_writer(text)': async ([id]: [string | null], call) => [await writers.open(id, call)],
    'claim_batch(int8)': ([number]: [bigint | null], call) => writers.claim(number, call).then(() => [VOID]),
    'forget_writer()': (_: [], call) => writers.forget(call).then(() => [VOID]),
  };
}

class Writers {
  /** By process id. A connection has one writer, and a writer has one connection. */
  private readonly opened = new Map<number, OpenWriter>();

  private readonly sender = randomUUID();

  constructor(
    private readonly slots: Slots,
    private readonly gateways: Gateways | undefined,
  ) {
    gateways?.listen('writers', (opening: Opening) => {
      if (opening.sender === this.sender) return;
      for (const held of this.opened.values()) if (isSameWriter(held, opening)) held.end?.();
    });
  }

  /** Gives the last batch number, which from then on only this connection can change. */
  async open(id: string | null, call: ProcedureCall): Promise<bigint | null> {
    const { transaction, context } = call;
    const { processId, loginRole, server } = context.functions.connection;
    if (transaction.isReadOnly) throw readOnlyViolation('open_writer()');
    if (!id || Buffer.byteLength(id) > MAX_WRITER_ID_BYTES) {
      throw new SqlError('invalid_parameter_value', `a writer's id must have from 1 to ${MAX_WRITER_ID_BYTES} bytes`);
    }
    const writer: OpenWriter = { role: loginRole, id, storage: undefined };
    this.opened.delete(processId);
    for (const [other, held] of this.opened) {
      if (server.backend(other) && !isSameWriter(held, writer)) continue;
      this.opened.delete(other);
      // Its client may be gone without a word, and would then hold its batch open for ever.
      void server.terminate(other);
    }
    this.opened.set(processId, writer);
    if (this.gateways) {
      await this.gateways.broadcast('writers', { role: loginRole, id, sender: this.sender } satisfies Opening);
      writer.end = () => {
        this.opened.delete(processId);
        void server.terminate(processId);
      };
    }
    // A commit that is under way goes on, and has the lock until its outcome shows.
    await transaction.locks.acquire([lockOnWriter(writer)], context);
    const slot = this.slots.of(writer);
    writer.storage = slot?.storage;
    // The client reports a batch that was in doubt as written, if it finds its number here.
    if (slot) transaction.vouchForEarlierCommits();
    return slot?.lastValue ?? null;
  }

  async claim(number: bigint | null, call: ProcedureCall): Promise<void> {
    const { transaction, context } = call;
    if (number === null || number < 1n)
      throw new SqlError('invalid_parameter_value', 'a batch number must be positive');
    const writer = this.writerOf('claim_batch()', call);
    const known = await this.lockSlot(writer, call);
    if (known && number <= known.lastValue) {
      throw new SqlError('unique_violation', `writer "${writer.id}" has already written batch ${known.lastValue}`);
    }
    const take = (storage: Oid): boolean => {
      const lock = lockOnSlot(storage);
      return !transaction.locks.holds(lock) && transaction.locks.tryAcquire(lock);
    };
    writer.storage = known?.storage ?? this.slots.allot(writer.role, context.functions.scope.snapshot, take);
    const slot: Slot = {
      storage: writer.storage,
      lastValue: number,
      isCalled: true,
      writer: { role: writer.role, id: writer.id, wroteAt: Date.now() },
    };
    transaction.setCounter(slot);
  }

  async forget(call: ProcedureCall): Promise<void> {
    const known = await this.lockSlot(this.writerOf('forget_writer()', call), call);
    if (known) call.transaction.setCounter(freeSlot(known.storage));
  }

  private writerOf(command: string, { transaction, context }: ProcedureCall): OpenWriter {
    if (transaction.isReadOnly) throw readOnlyViolation(command);
    const writer = this.opened.get(context.functions.connection.processId);
    if (writer) return writer;
    throw new SqlError('object_not_in_prerequisite_state', 'this connection has no open writer', {
      hint: 'Call sluice.open_writer first.',
    });
  }

  /** Undefined if the writer has no slot. */
  private async lockSlot(writer: OpenWriter, { transaction, context }: ProcedureCall): Promise<Slot | undefined> {
    const turn = lockOnBatch(writer);
    if (transaction.locks.holds(turn)) {
      throw new SqlError('object_not_in_prerequisite_state', `writer "${writer.id}" has a batch in this transaction`);
    }
    await transaction.locks.acquire([lockOnWriter(writer), turn], context);
    // A gateway that was cut off has not heard that the writer went elsewhere, and may have got a slot there.
    const storage = writer.storage ?? (this.gateways && this.slots.of(writer)?.storage);
    const isOwn = (slot: Slot): boolean => isSameWriter(slot.writer, writer);
    if (storage === undefined || !isOwn(this.slots.at(storage))) return undefined;
    await transaction.locks.acquire([lockOnSlot(storage)], context);
    const slot = this.slots.at(storage);
    return isOwn(slot) ? slot : undefined;
  }
}

function lockOnWriter({ role, id }: WriterName): Lock {
  return { resource: `writer "${id}" of role ${role}`, mode: 'exclusive' };
}

/** Marks a transaction that has set the writer's number. */
function lockOnBatch({ role, id }: WriterName): Lock {
  return { resource: `the batch of writer "${id}" of role ${role}`, mode: 'exclusive' };
}

function lockOnSlot(storage: Oid): Lock {
  return { resource: `writer slot ${-storage}`, mode: 'exclusive' };
}
