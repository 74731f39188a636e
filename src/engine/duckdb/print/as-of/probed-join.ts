// An as-of join that sorts only its right side. Each key's span of time is cut into equal slots. A right row is entered in
// every slot that it lasts into, and a left row finds it by a hash join on the slot.
import type { Join, Select } from '../../../../sql/plan/query.ts';
import type { PrintedSource } from '../function-scan.ts';
import type { Printer } from '../printer.ts';
import type { Scope } from '../scope.ts';
import { LAST_TICK, printSidesToProbe, type Side, type Sides } from './sides.ts';

/** On average. Narrower slots make the hash table larger, and wider ones its chains longer. */
const ROWS_PER_SLOT = 4;
/** A probe reads all of its slot's entries. Fuller slots are merged by a sort, so that no skew is quadratic. */
const MOST_PROBED_ENTRIES = 64;

export function printProbedJoin(join: Join, scope: Scope, reader: Select | undefined): PrintedSource | undefined {
  const sides = printSidesToProbe(join, scope, reader);
  if (!sides) return undefined;
  const sql = new ProbedJoin(sides, join.type === 'left', scope.printer).print();
  return { sql: `(${sql})`, columns: [...sides.left.columns, ...sides.right.columns] };
}

/** Its fixed names are not seen outside it, and differ from all that the printer makes. */
class ProbedJoin {
  private readonly keys: readonly string[];
  private readonly leftColumns: readonly string[];
  private readonly rightColumns: readonly string[];

  constructor(
    private readonly sides: Sides,
    private readonly keepsUnmatched: boolean,
    printer: Printer,
  ) {
    this.keys = sides.left.keys.map(() => printer.newName());
    this.leftColumns = sides.left.columns.map(([, { sql }]) => sql);
    this.rightColumns = sides.right.columns.map(([, { sql }]) => sql);
  }

  print(): string {
    return `WITH spans AS MATERIALIZED (${this.spans()}),
      entries AS MATERIALIZED (${this.entries()}),
      crowded AS MATERIALIZED (SELECT slot FROM entries GROUP BY slot HAVING count(*) > ${MOST_PROBED_ENTRIES})
      ${this.probed()} UNION ALL ${this.merged()}`;
  }

  /** For each key: its first and last time, how many slots a tick is, and the number of its first slot. */
  private spans(): string {
    const groupBy = this.keys.length > 0 ? `GROUP BY ${this.keys.join(', ')}` : '';
    const parts = [
      ...this.keys,
      'CAST(min(tick) AS DOUBLE) AS earliest',
      'CAST(max(tick) AS DOUBLE) AS latest',
      `count(*) // ${ROWS_PER_SLOT} AS steps`,
    ];
    return `SELECT *, steps / greatest(latest - earliest, 1) AS density,
        CAST(sum(steps + 1) OVER (ROWS UNBOUNDED PRECEDING) AS BIGINT) - steps AS first_slot
      FROM (SELECT ${parts.join(', ')} FROM (${this.matchableRight()}) ${groupBy})`;
  }

  /** A row lasts until the next of its key, and not at all if that has the same time. */
  private entries(): string {
    const { tieBreak, isStrict } = this.sides;
    // A key's first slot stands for it, and is much quicker to sort by.
    const partition = this.keys.length > 0 ? 'PARTITION BY first_slot' : '';
    const lasting = `SELECT *, CASE WHEN next_tick > tick THEN next_tick - ${isStrict ? 0 : 1} ELSE ${LAST_TICK} END AS until
      FROM (
        SELECT *, lead(tick) OVER (${partition} ORDER BY ${['tick', ...tieBreak].join(', ')}) AS next_tick
        ${this.withSpans(this.matchableRight())}
      ) WHERE next_tick IS DISTINCT FROM tick`;
    const slots = `unnest(generate_series(${slotOf('tick')}, ${slotOf('until')})) AS slot`;
    return `SELECT ${[slots, 'tick AS since', 'until', ...this.rightColumns].join(', ')} FROM (${lasting})`;
  }

  private probed(): string {
    const isValid = `tick ${this.sides.isStrict ? '>' : '>='} since AND tick <= until`;
    const probes = this.keepsUnmatched
      ? `(SELECT * FROM (${this.probes()}) ANTI JOIN crowded USING (slot))`
      : `(${this.probes()})`;
    return `SELECT ${[...this.leftColumns, ...this.rightColumns].join(', ') || 'true'}
      FROM ${probes} AS probes ${this.keepsUnmatched ? 'LEFT' : 'INNER'} JOIN
        (SELECT * FROM entries ANTI JOIN crowded USING (slot)) AS sparse ON probes.slot = sparse.slot AND ${isValid}`;
  }

  private merged(): string {
    const inCrowded = (rows: string): string => `FROM ${rows} SEMI JOIN crowded USING (slot)`;
    const absent = (names: readonly string[]): string[] => names.map((name) => `NULL AS ${name}`);
    const left = ['slot', 'tick', 'false AS is_right', ...this.leftColumns, ...absent(this.rightColumns)];
    const right = ['slot', 'since', 'true', ...absent(this.leftColumns), ...this.rightColumns];
    const both = `SELECT ${left.join(', ')} ${inCrowded(`(${this.probes()})`)}
      UNION ALL SELECT ${right.join(', ')} ${inCrowded('entries')}`;
    const order = `tick NULLS FIRST, is_right ${this.sides.isStrict ? 'ASC' : 'DESC'}`;
    const window = `PARTITION BY slot ORDER BY ${order} ROWS UNBOUNDED PRECEDING`;
    const nearest = (sql: string): string =>
      `last_value(CASE WHEN is_right THEN ${sql} END IGNORE NULLS) OVER (${window})`;
    // A struct keeps a NULL that has to count.
    const matched = this.rightColumns.map((name) => `(${nearest(`{v: ${name}}`)}).v`);
    return `SELECT ${[...this.leftColumns, ...matched].join(', ') || 'true'} FROM (${both})
      QUALIFY NOT is_right AND (${this.keepsUnmatched} OR ${nearest('true')})`;
  }

  private probes(): string {
    const parts = [`${slotOf('tick')} AS slot`, 'tick', ...this.leftColumns];
    return `SELECT ${parts.join(', ')} ${this.withSpans(this.keyed(this.sides.left))}`;
  }

  private matchableRight(): string {
    const isMatchable = ['tick', ...this.keys].map((name) => `${name} IS NOT NULL`).join(' AND ');
    return `SELECT * FROM (${this.keyed(this.sides.right)}) WHERE ${isMatchable}`;
  }

  private keyed({ rows, keys, tick }: Side): string {
    return `SELECT ${['*', `${tick} AS tick`, ...keys.map((key, at) => `${key} AS ${this.keys[at]}`)].join(', ')} ${rows}`;
  }

  /** An outer join keeps the engine's estimate of the rows, by which it picks the side to build its hash table from. */
  private withSpans(rows: string): string {
    return `FROM (${rows}) LEFT JOIN spans ${this.keys.length > 0 ? `USING (${this.keys.join(', ')})` : 'ON true'}`;
  }
}

/** It never falls as time rises, which is all that the join needs, so rounding does no harm. */
function slotOf(tick: string): string {
  const within = `least(greatest(CAST(${tick} AS DOUBLE), earliest), latest)`;
  return `first_slot + CAST((${within} - earliest) * density AS BIGINT)`;
}
