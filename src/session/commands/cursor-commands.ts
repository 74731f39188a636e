import type { ClosePortalStmt, DeclareCursorStmt, FetchStmt } from '@pgsql/types';
import type { RowStream } from '../../engine/engine.ts';
import { required } from '../../errors/assert.ts';
import { SqlError, unsupported } from '../../errors/sql-error.ts';
import type { WriteStatement } from '../../sql/statement/statement.ts';
import { isSubscribe } from '../../sql/statement/statement.ts';
import type { Oid } from '../../types/sql-type.ts';
import { CachedPlan, columnsOf, type DeclaredTypes, type RowStatement } from '../cached-plan.ts';
import { type Command, type Execution, type Outcome, rowsOf } from '../command.ts';
import type { Request } from '../connection-access.ts';
import { withRowAddress } from '../current-of.ts';
import type { Environments } from '../environments.ts';
import type { Interrupts } from '../interrupts.ts';
import { CURSOR_HISTORY_ROWS } from '../limits.ts';
import { type OpenResult, Portal } from '../portal.ts';
import type { Portals } from '../portals.ts';
import { drain, streamOf } from '../rows/batches.ts';
import { Cursor } from '../rows/cursor.ts';
import { LiveCursor, type LiveRows } from '../rows/live-rows.ts';
import { type Pages, SpooledPages, StreamedPages } from '../rows/pages.ts';
import { type Admitted, type StatementRunner, selectTag } from '../statement-runner.ts';
import type { TransactionState } from '../transaction-state.ts';

/** The parser's bits for a cursor's options. */
const OPTION = { binary: 0x1, scroll: 0x2, noScroll: 0x4, insensitive: 0x8, asensitive: 0x10, hold: 0x20 } as const;
/** The parser's count for ALL. */
const FETCH_ALL = 2 ** 31 - 1;

type CursorOptions = ReadonlySet<string>;

interface Declaration {
  readonly name: string;
  readonly options: CursorOptions;
  readonly plan: CachedPlan;
  readonly addressedTable?: Oid;
}

/** DECLARE, FETCH, MOVE and CLOSE. */
export class CursorCommands {
  constructor(
    private readonly portals: Portals,
    private readonly runner: StatementRunner,
    private readonly transactions: TransactionState,
    private readonly environments: Environments,
    private readonly interrupts: Interrupts,
    private readonly request: Readonly<Request>,
  ) {}

  declare({ portalname = '', options: bits = 0, query }: DeclareCursorStmt, declaredTypes: DeclaredTypes): Command {
    const options = readOptions(bits);
    const environment = this.environments.current();
    // It is bound as written first, so that no error is about the added column.
    const written = new CachedPlan(required(query, 'query of a cursor'), environment, declaredTypes);
    const { query: selected, addressedTable } = withRowAddress(written.node, environment.scope);
    const plan = addressedTable === undefined ? written : new CachedPlan(selected, environment, declaredTypes);
    const declaration = { name: portalname, options, plan, addressedTable };
    return { parameterTypes: plan.parameterTypes, run: (execution) => this.open(declaration, execution) };
  }

  fetch(statement: FetchStmt): Command {
    const run = (execution: Execution): Promise<Outcome> => this.runFetch(statement, execution);
    if (statement.ismove) return { run };
    return { run, describe: () => this.portals.find(statement.portalname ?? '')?.definition.columns };
  }

  async close({ portalname }: ClosePortalStmt): Promise<string> {
    if (portalname === undefined) {
      await this.portals.closeAll();
      return 'CLOSE CURSOR ALL';
    }
    this.portals.get(portalname, 'cursor');
    await this.portals.close(portalname);
    return 'CLOSE CURSOR';
  }

  private async open({ name, options, plan, addressedTable }: Declaration, { parameters }: Execution): Promise<string> {
    const isHeld = options.has('hold');
    if (!isHeld) this.transactions.requireBlock('DECLARE CURSOR');
    this.portals.requireRoomFor(name);
    const controller = new AbortController();
    const signal = this.interrupts.watch(controller);
    const admitted = await this.runner.admit((environment) => plan.statementIn(environment), { parameters, signal });
    const { statement } = admitted;
    if (statement.kind === 'write') checkLockingCursor(statement, options);

    const isLive = isSubscribe(statement);
    const canGoBack = !options.has('noScroll') && statement.kind === 'read' && !isLive;
    const { cursor, reauthorize } = isLive
      ? await this.subscribe(admitted, options)
      : { ...admitted, cursor: new Cursor(await this.pagesOf(admitted, options, canGoBack), canGoBack) };
    const { text, receivedAt: createdAt } = this.request;
    const isBinary = options.has('binary');
    const formats = isBinary ? (['binary'] as const) : [];
    const traits = { isHeld, isBinary, isScrollable: canGoBack };
    const columns = addressedTable === undefined ? columnsOf(statement) : columnsOf(statement)?.slice(0, -1);
    // The name may have come to mean another table since the statement was prepared.
    const isAddressed = addressedTable !== undefined && locksTable(statement, addressedTable);
    const definition = {
      name,
      text,
      createdAt,
      columns,
      formats,
      controller,
      addressedTable: isAddressed ? addressedTable : undefined,
      ...traits,
    };
    this.portals.add(new Portal(definition, { kind: 'open', result: { cursor, tag: selectTag, reauthorize } }));
    return 'DECLARE CURSOR';
  }

  private async subscribe(admitted: Admitted<RowStatement>, options: CursorOptions): Promise<Omit<OpenResult, 'tag'>> {
    if (options.has('scroll')) throw unsupported('DECLARE SCROLL CURSOR ... FOR SUBSCRIBE');
    const rows = rowsOf(await this.runner.run(admitted)) as LiveRows;
    return { cursor: new LiveCursor(rows), reauthorize: () => rows.requireOpen() };
  }

  private async pagesOf(admitted: Admitted<RowStatement>, options: CursorOptions, canGoBack: boolean): Promise<Pages> {
    const { statement, transaction, context } = admitted;
    if (statement.kind === 'read' && (options.has('scroll') || options.has('hold'))) {
      return new SpooledPages(await transaction.spool(statement.query, context), () => this.interrupts.watch());
    }
    return new StreamedPages(rowsOf(await this.runner.run(admitted)), canGoBack ? CURSOR_HISTORY_ROWS : 0);
  }

  private async runFetch(statement: FetchStmt, { sink }: Execution): Promise<Outcome> {
    const { portalname = '', direction, ismove } = statement;
    const howMany = Number(statement.howMany ?? 0);
    const portal = this.portals.get(portalname, 'cursor');
    const { columns, formats, controller } = portal.definition;
    this.interrupts.watch(controller);
    const result = columns && (await portal.open(sink));
    if (!columns || typeof result !== 'object') {
      throw new SqlError('object_not_in_prerequisite_state', `portal "${portalname}" returns no rows to fetch`);
    }
    const { cursor } = result;
    if (ismove && howMany === 0 && direction !== 'FETCH_ABSOLUTE') return `MOVE ${Number(cursor.isOnRow)}`;
    // Even a cursor that cannot go back can be rewound while it has not moved.
    if (ismove && direction === 'FETCH_BACKWARD' && howMany === FETCH_ALL && cursor.isAtStart) return 'MOVE 0';

    const fetched = await portal.failing(() => moveCursor(cursor, direction, howMany));
    const rows = streamOf(() => {
      this.interrupts.watch(controller);
      return portal.failing(() => fetched.next());
    });
    if (ismove) return `MOVE ${await drain(rows)}`;
    return { columns, rows, formats: formats.slice(0, 1), tag: (rowCount) => `FETCH ${rowCount}` };
  }
}

function locksTable(statement: RowStatement, table: Oid): boolean {
  const main = statement.kind === 'write' ? statement.plan.main : undefined;
  return main?.kind === 'lockRows' && main.locks.some((lock) => lock.table === table);
}

function moveCursor(cursor: Cursor, direction: FetchStmt['direction'], howMany: number): Promise<RowStream> {
  if (direction === 'FETCH_ABSOLUTE') return cursor.absolute(howMany);
  if (direction === 'FETCH_RELATIVE') return cursor.relative(howMany);
  const count = howMany === FETCH_ALL ? Number.POSITIVE_INFINITY : howMany;
  return cursor.step(direction === 'FETCH_BACKWARD' ? -count : count);
}

function readOptions(bits: number): CursorOptions {
  const options = new Set(Object.entries(OPTION).flatMap(([name, bit]) => (bits & bit ? [name] : [])));
  if (options.has('scroll') && options.has('noScroll')) {
    throw new SqlError('invalid_cursor_definition', 'cannot specify both SCROLL and NO SCROLL');
  }
  if (options.has('asensitive') && options.has('insensitive')) {
    throw new SqlError('invalid_cursor_definition', 'cannot specify both ASENSITIVE and INSENSITIVE');
  }
  return options;
}

function checkLockingCursor({ plan }: WriteStatement, options: CursorOptions): void {
  const refuse = (message: string): SqlError => new SqlError('feature_not_supported', message);
  if (plan.ctes.some(({ body }) => 'table' in body)) {
    throw refuse('DECLARE CURSOR must not contain data-modifying statements in WITH');
  }
  if (options.has('hold')) throw refuse('DECLARE CURSOR WITH HOLD ... FOR UPDATE is not supported');
  if (options.has('scroll')) throw refuse('DECLARE SCROLL CURSOR ... FOR UPDATE is not supported');
  if (options.has('insensitive')) {
    throw new SqlError('invalid_cursor_definition', 'DECLARE INSENSITIVE CURSOR ... FOR UPDATE is not valid');
  }
}
