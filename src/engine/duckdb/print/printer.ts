import type { Table, UserFunction, View } from '../../../metastore/objects.ts';
import type { PartitionKey } from '../../../metastore/partitions/shapes.ts';
import type { Snapshot } from '../../../metastore/snapshot.ts';
import type { Oid } from '../../../types/sql-type.ts';
import type { QueryContext } from '../../engine.ts';
import { Standpoint } from '../../printing/standpoint.ts';
import { RaisedErrors, translateEngineError } from '../engine-errors.ts';
import type { HostBridge, HostCall } from '../host-bridge.ts';
import type { KeyZones, ZoneSurvey } from '../key-zones.ts';
import type { HeldRows } from '../staging/held-rows.ts';
import type { Backlog } from '../store/backlog.ts';
import type { Store, StoredColumns } from '../store/store.ts';
import type { TableSizes } from '../table-sizes.ts';
import { AsOfStrategy } from './as-of/strategy.ts';
import { Assumptions } from './assumptions.ts';
import { textLiteral } from './literals.ts';
import type { Printed, Trait } from './printed.ts';
import { WindowKeyStrategy } from './window-keys/strategy.ts';

/** What one statement's SQL refers to: its names, its errors and its calls into the gateway. */
export class Printer {
  /** Running the statement twice would be noticed, as it would with nextval. */
  hasEffects = false;
  /** It reads through a body that has rights which its reader may lack, so the engine's plan must not be shown. */
  readsGuardedRows = false;
  /** The last error that a host function threw. */
  hostFailure: unknown;
  /** How many places that raise an error or call the gateway have been printed so far. */
  failurePoints = 0;
  /** The tables whose size the statement may ask for. `prepareSources` fills in the sizes. */
  readonly tableSizes = new Map<Table, bigint | undefined>();
  /** Their commits must have reached the tables before the statement runs. */
  readonly scannedStorage = new Set<Oid>();
  readonly asOfStrategy = new AsOfStrategy();
  readonly windowKeys = new WindowKeyStrategy();
  /** The statement reads less if it is printed again after these. */
  readonly surveys = new Map<PartitionKey, ZoneSurvey>();

  private readonly raised = new RaisedErrors();
  private readonly callIds: number[] = [];
  private traits = new Set<Trait>();
  private nameCount = 0;
  private place: Standpoint;

  constructor(
    context: QueryContext,
    private readonly bridge: HostBridge,
    private readonly store: Store,
    readonly heldRows: HeldRows,
    private readonly sizes: TableSizes,
    readonly zones: KeyZones,
    readonly assumptions = new Assumptions(false),
  ) {
    this.place = new Standpoint(context);
  }

  /** Inside a body that runs as its owner, it is that owner's. */
  get context(): QueryContext {
    return this.place.context;
  }

  get standpoint(): Standpoint {
    return this.place;
  }

  get storedColumns(): StoredColumns {
    return this.store.storedColumns;
  }

  get backlog(): Backlog {
    return this.store.backlog;
  }

  get snapshot(): Snapshot {
    return this.context.functions.scope.snapshot;
  }

  /** No two are alike in a statement, so nothing needs qualifying and nothing can be captured. */
  newName(): string {
    return `v${++this.nameCount}`;
  }

  /** SQL that fails the statement with this error. */
  raise(error: unknown): string {
    this.failurePoints++;
    return `error(${textLiteral(this.raised.markerFor(error))})`;
  }

  callHost(call: Omit<HostCall, 'fail'>, argumentSqls: readonly string[]): string {
    const fail = (error: unknown): string => {
      this.hostFailure = error;
      return this.raised.markerFor(error);
    };
    const { functionName, callId } = this.bridge.open({ ...call, fail });
    this.callIds.push(callId);
    this.failurePoints++;
    this.note('hostCall');
    return `${functionName}(${[callId, ...argumentSqls].join(', ')})`;
  }

  isGuarded(object: View | UserFunction): boolean {
    return this.place.isGuarded(object);
  }

  /** Prints the body of a view or function. With `hasBarrier`, nothing around it can get in. */
  inside<Result>(object: View | UserFunction, hasBarrier: boolean, print: () => Result): Result {
    const outer = this.place;
    this.readsGuardedRows ||= outer.isGuarded(object);
    this.place = outer.inside(object, hasBarrier);
    const result = print();
    this.place = outer;
    return result;
  }

  /** Marks the expression being printed, and so all those around it. */
  note(trait: Trait): void {
    this.traits.add(trait);
  }

  withTraits(print: () => Printed): Printed {
    const outer = this.traits;
    const traits = new Set<Trait>();
    this.traits = traits;
    const printed = print();
    this.traits = outer;
    if (printed.constant) return printed;
    for (const trait of printed.traits ?? []) traits.add(trait);
    for (const trait of traits) outer.add(trait);
    return traits.size === 0 ? printed : { ...printed, traits };
  }

  /** Must follow printing at once. */
  async prepareSources(): Promise<void> {
    for (const { storage } of this.tableSizes.keys()) this.scannedStorage.add(storage);
    await Promise.all([this.heldRows.copyPrinted(), this.store.backlog.catchUp(this.scannedStorage)]);
    for (const table of this.tableSizes.keys()) {
      this.tableSizes.set(
        table,
        await (this.context.sizeOf?.(table) ?? this.sizes.measure(table, this.context.signal)),
      );
    }
  }

  /** Whether the statement would run faster if it were printed again. Must follow `prepareSources`. */
  async findsBetterPlan(): Promise<boolean> {
    const { signal } = this.context;
    const probesJoins = await this.asOfStrategy.reconsider((rows) => this.sizes.countRows(rows, signal));
    const narrowsKeys = await this.windowKeys.reconsider(this.sizes, signal);
    return probesJoins || narrowsKeys;
  }

  translate(error: unknown): unknown {
    return translateEngineError(error, this.raised, this.context.signal);
  }

  release(): void {
    for (const callId of this.callIds.splice(0)) this.bridge.close(callId);
  }
}
