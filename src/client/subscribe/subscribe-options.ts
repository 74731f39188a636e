import type { ServerChoice } from '../connection/hosts.ts';
import { badOption } from '../errors.ts';
import { quoteIdentifier, quoteLiteral } from '../values/copy-text.ts';
import type { Field } from '../values/decode.ts';
import { encoderFor } from '../values/encode.ts';

export interface Message<Row> {
  readonly offset: number;
  readonly row: Row;
}

export interface SubscribeOptions<Row> {
  /** The first offset. Without it, the next row's. A name that the server knows goes before it. */
  readonly from?: number | bigint | 'earliest';
  /** The value that a column must have, or a list of which it must have one. */
  readonly filter?: Readonly<Record<string, unknown>>;
  /** A condition in SQL, which goes into the statement as it is. */
  readonly where?: string;
  /** The server keeps what is acknowledged under this name, and the next subscription with it goes on from there. */
  readonly name?: string;
  /** With `manual`, only `acknowledge` does. */
  readonly acknowledge?: 'auto' | 'manual';
  readonly server?: ServerChoice;
  /** Holds each row back until every replica has it, so that no failover can take back a row that was delivered. */
  readonly waitForReplicas?: boolean;
  /** Makes a message's row from the table's columns. */
  readonly fromColumns?: (columns: Record<string, unknown>) => Row;
  /** Closes the subscription. */
  readonly signal?: AbortSignal;
}

export function checkOptions<Row>({ from, name, acknowledge, server }: SubscribeOptions<Row>): void {
  if (
    from !== undefined &&
    from !== 'earliest' &&
    !(/^\d+$/.test(String(from)) && Number.isSafeInteger(Number(from)))
  ) {
    throw badOption('from must be an offset or "earliest"');
  }
  if (acknowledge !== undefined && name === undefined) throw badOption('only a subscription with a name acknowledges');
  if (![undefined, 'auto', 'manual'].includes(acknowledge)) throw badOption('acknowledge must be auto or manual');
  if (![undefined, 'primary', 'prefer-primary', 'prefer-replica'].includes(server)) {
    throw badOption('server must be primary, prefer-primary or prefer-replica');
  }
}

/** Empty, or a WHERE clause. */
export function whereClause<Row>({ filter = {}, where }: SubscribeOptions<Row>, fields: readonly Field[]): string {
  const conditions = Object.entries(filter).map(([name, wanted]) => {
    const field = fields.find((each) => each.name === name);
    if (!field) throw badOption(`the table has no column "${name}" to filter by`);
    if (wanted === undefined) throw badOption(`the filter has no value for "${name}"`);
    return oneOf(field, Array.isArray(wanted) ? wanted : [wanted]);
  });
  // The line break ends a comment.
  if (where !== undefined) conditions.push(`${where}\n`);
  return conditions.length === 0 ? '' : `WHERE (${conditions.join(') AND (')})`;
}

function oneOf({ name, dataTypeID }: Field, values: readonly unknown[]): string {
  const encode = encoderFor(dataTypeID);
  const literals = values.filter((value) => value !== null).map((value) => quoteLiteral(encode(value)));
  const column = quoteIdentifier(name);
  const listed = literals.length > 0 ? `${column} IN (${literals.join(', ')})` : 'false';
  return values.includes(null) ? `${listed} OR ${column} IS NULL` : listed;
}
