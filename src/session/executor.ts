import { setImmediate as yieldTurn } from 'node:timers/promises';
import type { RowStream } from '../engine/engine.ts';
import type { Value } from '../types/value.ts';
import { type Command, type Execution, foresight } from './command.ts';
import type { DeferredWork } from './deferred-work.ts';
import type { Environments } from './environments.ts';
import type { ResultSink } from './gateway.ts';
import type { Interrupts } from './interrupts.ts';
import type { Portal } from './portal.ts';
import { drain } from './rows/batches.ts';
import { describeFields, encodeRows, type Formats, type ResultColumn, resultContext } from './rows/fields.ts';
import { LiveCursor } from './rows/live-rows.ts';
import type { Settings } from './settings/settings.ts';
import type { SharedCalls } from './shared-calls.ts';
import { FactNeeded } from './statement-facts.ts';
import type { StatementRunner } from './statement-runner.ts';

interface Result {
  readonly rows: RowStream;
  readonly columns: readonly ResultColumn[];
  readonly formats: Formats;
}

/** Runs one statement under its time limit, with the work that its functions leave for later, and sends its rows. */
export class Executor {
  constructor(
    private readonly environments: Environments,
    private readonly settings: Settings,
    private readonly interrupts: Interrupts,
    private readonly deferred: DeferredWork,
    private readonly runner: StatementRunner,
    readonly shared: SharedCalls | undefined,
  ) {}

  /** Compiles or describes. Where that needs data, the reading is timed and cancelled as a statement is. */
  settle<Bound>(bind: () => Bound, parameters: readonly Value[] = []): Bound | Promise<Bound> {
    const bound = this.environments.facts.attempt(bind, parameters);
    if (!(bound instanceof FactNeeded)) return bound;
    return this.interrupts.duringStatement(Number(this.settings.value('statement_timeout')), () =>
      this.runner.settle(bind, { parameters, signal: this.interrupts.watch() }).finally(() => this.deferred.takeAll()),
    );
  }

  settleInStatement<Bound>(bind: () => Bound, execution: Pick<Execution, 'parameters' | 'signal'>): Promise<Bound> {
    return this.runner.settle(bind, execution);
  }

  /** For a simple query. Returns the tag, which must wait for the commit. */
  runCommand(command: Command, sink: ResultSink): Promise<string> {
    return this.asStatement(command.endsTransaction, async () => {
      const signal = this.interrupts.watch();
      let isDescribed = false;
      const announce = (columns: readonly ResultColumn[], formats: Formats = []): void => {
        if (!isDescribed) sink.describe(describeFields(columns, formats));
        isDescribed = true;
      };
      sink.foresee?.(foresight(command));
      const outcome = await command.run({ parameters: [], signal, sink, announce });
      if (typeof outcome === 'string') return outcome;
      const { columns, rows, formats = [] } = outcome;
      announce(columns, formats);
      return outcome.tag(await this.send({ rows, columns, formats }, sink, signal));
    });
  }

  /** For statements that send nothing themselves. */
  runBare(run: (signal: AbortSignal) => Promise<void>): Promise<void> {
    return this.asStatement(false, () => run(this.interrupts.watch()));
  }

  /** Returns the tag, or undefined if it stopped at `maxRows`, where 0 stands for all. */
  runPortal(portal: Portal, maxRows: number, sink: ResultSink): Promise<string | undefined> {
    const { name, columns = [], formats, controller, endsTransaction } = portal.definition;
    const limit = maxRows > 0 ? maxRows : Number.POSITIVE_INFINITY;
    const run = async (): Promise<string | undefined> => {
      const signal = this.interrupts.watch(controller);
      // SQL cannot name the unnamed portal, so its place in a result that is read whole is of no use.
      const result = await portal.open(sink, name === '' && maxRows <= 0);
      if (typeof result === 'string') return result;
      const rows = result.whole ?? result.cursor.forward(limit);
      const rowsSent = await this.send({ rows, columns, formats }, sink, signal);
      return rowsSent === limit || result.cursor instanceof LiveCursor ? undefined : result.tag(rowsSent);
    };
    return portal.failing(() => this.asStatement(endsTransaction, run));
  }

  private async asStatement<Tag>(endsTransaction: boolean | undefined, run: () => Promise<Tag>): Promise<Tag> {
    this.interrupts.beginStatement(Number(this.settings.value('statement_timeout')));
    try {
      const tag = await run();
      if (this.deferred.hasTasks) await this.performDeferred();
      if (!endsTransaction) this.interrupts.check();
      return tag;
    } finally {
      this.shared?.end();
      this.deferred.takeAll();
      this.environments.facts.forget();
      this.interrupts.endStatement();
    }
  }

  private send({ rows, columns, formats }: Result, sink: ResultSink, signal: AbortSignal): Promise<number> {
    const sendable = this.deferred.withhold(rows, () => this.performDeferred());
    return drain(sendable, (batch) => {
      signal.throwIfAborted();
      this.shared?.end();
      return sink.rows(encodeRows(batch, columns, formats, resultContext(this.environments.current())), signal);
    });
  }

  private async performDeferred(): Promise<void> {
    for (const task of this.deferred.takeAll()) {
      const signal = this.interrupts.watch();
      await (task.kind === 'define' ? this.runner.define(task.planner, signal) : task.wait(signal));
      // A definition need wait for nothing, and each may hash a password, so other connections must get a turn.
      await yieldTurn();
    }
  }
}
