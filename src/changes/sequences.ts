import { SqlError } from '../errors/sql-error.ts';
import type { SequenceAccess } from '../functions/host-function.ts';
import { isLocal } from '../metastore/locality.ts';
import type { Sequence } from '../metastore/objects.ts';
import type { Snapshot } from '../metastore/snapshot.ts';
import type { Oid } from '../types/sql-type.ts';
import { type Counters, storageOf } from './counters.ts';
import { refuseUnlessTemporary } from './read-only.ts';
import type { Gateways } from './sharing/gateways.ts';
import type { Transaction, TransactionOwner } from './transaction.ts';

/** nextval and its kin, for one transaction. */
export class TransactionSequences implements SequenceAccess {
  /** The sequence of each storage that this transaction has moved. */
  private readonly moved = new Map<Oid, Oid>();

  constructor(
    private readonly counters: Counters,
    private readonly drawn: TransactionOwner['drawnValues'],
    private readonly transaction: Pick<Transaction, 'snapshot' | 'isReadOnly'>,
    private readonly gateways?: Gateways,
  ) {}

  get hasMoved(): boolean {
    return this.moved.size > 0;
  }

  get hasMovedLasting(): boolean {
    const snapshot = this.transaction.snapshot();
    const sequences = [...this.moved.values()].flatMap((oid) => snapshot.find(oid) ?? []);
    return sequences.some((sequence) => !isLocal(sequence, snapshot));
  }

  next(oid: Oid): bigint {
    const sequence = this.writable(oid, 'nextval()');
    const { lastValue, isCalled } = this.counters.read(sequence);
    const value = isCalled ? successor(sequence, lastValue) : lastValue;
    this.move(sequence, value, true);
    this.drawn.lastSequence = oid;
    return value;
  }

  current(oid?: Oid): bigint {
    if (oid !== undefined) return this.drawnFrom(oid, `currval of sequence "${this.find(oid).name}"`);
    const last = this.drawn.lastSequence;
    return this.drawnFrom(last === undefined ? undefined : this.transaction.snapshot().find(last)?.oid, 'lastval');
  }

  set(oid: Oid, value: bigint, isCalled: boolean): void {
    const sequence = this.writable(oid, 'setval()');
    const { name, minimum, maximum } = sequence;
    if (value < minimum || value > maximum) {
      const message = `setval: value ${value} is out of bounds for sequence "${name}" (${minimum}..${maximum})`;
      throw new SqlError('numeric_value_out_of_range', message);
    }
    this.move(sequence, value, isCalled);
  }

  read(oid: Oid): { readonly lastValue: bigint; readonly isCalled: boolean } {
    return this.counters.read(this.find(oid));
  }

  /** At the transaction's end, drops the counters of sequences that did not outlive it. */
  forgetUncommitted(committed: Snapshot): void {
    for (const [storage, sequence] of this.moved) {
      if (storageOf(sequence, committed) !== storage) this.counters.forget(storage);
    }
    this.moved.clear();
  }

  private move(sequence: Sequence, value: bigint, isCalled: boolean): void {
    this.counters.write(sequence, value, isCalled);
    this.moved.set(sequence.storage, sequence.oid);
    if (isCalled) this.drawn.bySequence.set(sequence.oid, value);
  }

  private drawnFrom(oid: Oid | undefined, subject: string): bigint {
    const value = oid === undefined ? undefined : this.drawn.bySequence.get(oid);
    if (value !== undefined) return value;
    throw new SqlError('object_not_in_prerequisite_state', `${subject} is not yet defined in this session`);
  }

  private writable(oid: Oid, command: string): Sequence {
    const sequence = this.find(oid);
    if (this.transaction.isReadOnly) refuseUnlessTemporary(command, oid, this.transaction.snapshot());
    this.gateways?.requireTurn(command);
    return sequence;
  }

  private find(oid: Oid): Sequence {
    const object = this.transaction.snapshot().find(oid);
    if (!object) throw new SqlError('undefined_table', `relation with OID ${oid} does not exist`);
    if (object.kind !== 'sequence') throw new SqlError('wrong_object_type', `"${object.name}" is not a sequence`);
    return object;
  }
}

function successor({ name, increment, minimum, maximum, cycles }: Sequence, lastValue: bigint): bigint {
  const value = lastValue + increment;
  const ascends = increment > 0n;
  if (ascends ? value <= maximum : value >= minimum) return value;
  if (cycles) return ascends ? minimum : maximum;
  const [bound, limit] = ascends ? ['maximum', maximum] : ['minimum', minimum];
  const message = `nextval: reached ${bound} value of sequence "${name}" (${limit})`;
  throw new SqlError('sequence_generator_limit_exceeded', message);
}
