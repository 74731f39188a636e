// A window's time goes into its sort, and a sort's grows with the width of its key. So text keys give way to integer
// codes. Where the rows were written in the window's order, as ticks are, the last sort key alone stands for them all.
import { itemAt } from '../../../../errors/assert.ts';
import type { Ordering } from '../../../../sql/plan/query.ts';
import { OID, type Oid, TYPE } from '../../../../types/sql-type.ts';
import { isOwnKey } from '../keys.ts';
import { type Printed, stored } from '../printed.ts';
import type { Printer } from '../printer.ts';
import { isText } from './strategy.ts';

/** With a byte each for NULL, a code of 16 bits and a place of 32 make the engine's narrowest key. */
const MOST_SHORT_CODES = 2 ** 16 - 1;
const LAST_PLACE = 2 ** 32 - 1;

export interface OrderKey extends Ordering {
  readonly value: Printed;
}

/** Every value is a name among `rows`. */
export interface KeyedRows {
  readonly rows: string;
  readonly partition: readonly Printed[];
  readonly order: readonly OrderKey[];
}

export interface RepeatableInput {
  readonly storage: Oid;
  /** See `WindowKeyStrategy.choose`. */
  readonly name: string;
}

/** The same rows with keys that part and sort them alike. */
export function narrowKeys(keyed: KeyedRows, { storage, name }: RepeatableInput, printer: Printer): KeyedRows {
  const { rows, partition, order } = keyed;
  const textKeys = partition.filter(({ type }) => isText(type)).map(({ sql }) => sql);
  if (textKeys.length === 0) return keyed;
  const followsInOrder = printFollowsInOrder(order);
  const narrowing = printer.windowKeys.choose(name, { storage, rows, textKeys, followsInOrder });
  if (narrowing === 'none') return keyed;

  const code = stored(printer.newName(), TYPE.int8);
  const coded = [code, ...partition.filter(({ type }) => !isText(type))];
  const canAssume = printer.assumptions.beforeFirstRow(() => printer.assumptions.canBeMade);
  if (narrowing === 'partition' || !followsInOrder || !canAssume) {
    const codes = [`CAST(row_number() OVER () AS INTEGER) AS ${code.sql}`];
    return { rows: `FROM (${withCodes(rows, textKeys, codes, printer)})`, partition: coded, order };
  }

  const last = itemAt(order, order.length - 1);
  const [first, place] = [printer.newName(), printer.newName()];
  const failure = printer.raise(printer.assumptions.make());
  const codes = [
    `CAST(CASE WHEN row_number() OVER () > ${MOST_SHORT_CODES} THEN ${failure} ELSE row_number() OVER () END AS USMALLINT) AS ${code.sql}`,
    `(${printFirstPlace(rows, last.value.sql, followsInOrder, failure)}) AS ${first}`,
  ];
  return {
    rows: `FROM (SELECT *, CAST(${last.value.sql} - ${first} AS UINTEGER) AS ${place} FROM (${withCodes(rows, textKeys, codes, printer)}))`,
    partition: coded,
    order: [{ ...last, value: stored(place, TYPE.int8) }],
  };
}

/** `values` are computed once for each distinct key. An outer join keeps the codes on the side that is hashed. */
function withCodes(rows: string, keys: readonly string[], values: readonly string[], printer: Printer): string {
  const copies = keys.map(() => printer.newName());
  const distinct = `SELECT DISTINCT ${keys.map((key, index) => `${key} AS ${copies[index]}`).join(', ')} ${rows}`;
  const matches = keys.map((key, index) => `${key} IS NOT DISTINCT FROM ${copies[index]}`);
  return `SELECT * FROM (SELECT * ${rows}) LEFT JOIN (SELECT *, ${values.join(', ')} FROM (${distinct})) ON ${matches.join(' AND ')}`;
}

/** The sample may have misled, and rows may have come since. So the statement itself checks all of them. */
function printFirstPlace(rows: string, key: string, followsInOrder: string, failure: string): string {
  const doesNotFit = `NOT bool_and(follows) OR CAST(max(place) AS HUGEINT) - min(place) > ${LAST_PLACE}`;
  return `SELECT CASE WHEN ${doesNotFit} THEN ${failure} ELSE min(place) END
    FROM (SELECT ${key} AS place, ${followsInOrder} AS follows ${rows})`;
}

/** If it holds for every row, the last key rises strictly and sorts the rows as all the keys do. */
function printFollowsInOrder(order: readonly OrderKey[]): string | undefined {
  const last = order.at(-1)?.value;
  const isPlain = ({ value, descending }: OrderKey): boolean =>
    !descending && isOwnKey(value, 'order') && !value.type.element && !value.type.fields;
  if (last?.type.oid !== OID.int8 || !order.every(isPlain)) return undefined;
  const before = (sql: string): string => `lag(${sql}) OVER ()`;
  const leading = order.slice(0, -1).map(({ value }) => value.sql);
  const doNotFall = leading.reduceRight(
    (rest, key) => `(${key} > ${before(key)} OR (${key} = ${before(key)} AND ${rest}))`,
    'true',
  );
  const areKnown = [...leading, last.sql].map((key) => `${key} IS NOT NULL`).join(' AND ');
  return `(${areKnown} AND coalesce(${last.sql} > ${before(last.sql)} AND ${doNotFall}, true))`;
}
