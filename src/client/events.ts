// Several kinds of event in one stream table. Each field has a column, so the server checks it, and SQL can query it.
import type { SluiceClient } from './client.ts';
import { badOption, badValue } from './errors.ts';
import type { SubscribeOptions } from './subscribe/subscribe-options.ts';
import type { Subscription } from './subscribe/subscription.ts';
import { quoteTableName } from './table-name.ts';
import { quoteIdentifier, quoteLiteral } from './values/copy-text.ts';
import type { TableWriter } from './write/table-writer.ts';
import type { WriteResult } from './write/write-all.ts';
import type { ReplicaWait, WriterOptions } from './write/writer-options.ts';

/** The value of each SQL type that a field can have. */
export interface FieldValues {
  bool: boolean;
  int2: number;
  int4: number;
  int8: bigint;
  float4: number;
  float8: number;
  numeric: string;
  text: string;
  symbol: string;
  uuid: string;
  bytea: Buffer;
  jsonb: unknown;
  date: string;
  time: string;
  timestamp: Date;
  timestamptz: Date;
  nanotimestamp: Date;
}

/** With `[]` it is an array, and with `?` it can be null or left out. */
export type FieldType = `${keyof FieldValues}${'' | '[]'}${'' | '?'}`;
export type Fields = Readonly<Record<string, FieldType>>;

export interface EventSchema {
  readonly table: string;
  /** What every event has, such as its time and its key. */
  readonly shared: Fields;
  /** The shared fields for whose values a writer keeps the order. */
  readonly key?: string | readonly string[];
  readonly kinds: Readonly<Record<string, Fields>>;
}

type ValueOf<Type> = Type extends `${infer Given}?`
  ? ValueOf<Given> | null
  : Type extends `${infer Element}[]`
    ? ValueOf<Element>[]
    : FieldValues[Type & keyof FieldValues];

type ValuesOf<Of extends Fields> = {
  -readonly [Name in keyof Of as Of[Name] extends `${string}?` ? never : Name]: ValueOf<Of[Name]>;
} & { -readonly [Name in keyof Of as Of[Name] extends `${string}?` ? Name : never]?: ValueOf<Of[Name]> };

type KindOf<Schema extends EventSchema> = keyof Schema['kinds'] & string;

/** The tagged union of a schema's events. */
export type EventOf<Schema extends EventSchema, Kind extends KindOf<Schema> = KindOf<Schema>> = {
  [Each in Kind]: { kind: Each } & ValuesOf<Schema['shared']> & ValuesOf<Schema['kinds'][Each]>;
}[Kind];

export interface Retention {
  readonly retentionRows?: number;
  /** An interval, such as `1 hour`. */
  readonly retentionAge?: string;
}

interface EventColumn {
  readonly field: string;
  readonly name: string;
  readonly type: string;
  readonly isRequired: boolean;
}

const KIND = 'kind';
const MAX_NAME_BYTES = 63;
const FIELD_TYPE = /^([a-z]+\d?(?:\[\])?)(\?)?$/;

export class EventStream<Schema extends EventSchema> {
  private readonly shared: readonly EventColumn[];
  private readonly ownByKind: ReadonlyMap<string, readonly EventColumn[]>;

  /** @internal `SluiceClient.events` makes one. */
  constructor(
    private readonly client: SluiceClient,
    private readonly schema: Schema,
  ) {
    this.shared = columnsOf(schema.shared, '');
    this.ownByKind = new Map(Object.entries(schema.kinds).map(([kind, own]) => [kind, columnsOf(own, `${kind}_`)]));
    const own = [...this.ownByKind.values()];
    requireDistinct('column', [KIND, ...[...this.shared, ...own.flat()].map(({ name }) => name)]);
    for (const columns of own)
      requireDistinct('field', [KIND, ...[...this.shared, ...columns].map(({ field }) => field)]);
    const stray = [schema.key ?? []].flat().find((name) => !Object.hasOwn(schema.shared, name));
    if (stray !== undefined) throw badOption(`the key "${stray}" is not a shared field`);
  }

  /** Creates the table unless it exists. A kind's own field has the column `kind_field`. */
  async create({ retentionRows, retentionAge }: Retention = {}): Promise<void> {
    const columns = [
      `${KIND} text NOT NULL`,
      ...this.shared.map(
        ({ name, type, isRequired }) => `${quoteIdentifier(name)} ${type}${isRequired ? ' NOT NULL' : ''}`,
      ),
      ...[...this.ownByKind.values()].flat().map(({ name, type }) => `${quoteIdentifier(name)} ${type}`),
    ];
    const retention = Object.entries({ retention_rows: retentionRows, retention_age: retentionAge })
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => `${name} = ${quoteLiteral(String(value))}`);
    const options = retention.length > 0 ? `WITH (${retention})` : '';
    await this.client.query(
      `CREATE STREAM TABLE IF NOT EXISTS ${quoteTableName(this.schema.table)} (${columns}) ${options}`,
    );
  }

  writer(
    options: Omit<WriterOptions<EventOf<Schema>>, 'mode' | 'ignoreNull' | 'toColumns'> = {},
  ): Promise<TableWriter<EventOf<Schema>>> {
    const { table, key } = this.schema;
    return this.client.writer(table, { key, ...options, toColumns: (event) => this.toColumns(event) });
  }

  async append(events: readonly EventOf<Schema>[], options?: ReplicaWait): Promise<WriteResult> {
    const rows = events.map((event) => this.toColumns(event));
    return this.client.append(this.schema.table, rows, options);
  }

  /** Without `kinds`, it takes all that this schema has, and leaves out any others in the table. */
  async subscribe<Kind extends KindOf<Schema> = KindOf<Schema>>(
    options: Omit<SubscribeOptions<never>, 'fromColumns'> & { readonly kinds?: readonly Kind[] } = {},
  ): Promise<Subscription<EventOf<Schema, Kind>>> {
    const { kinds = [...this.ownByKind.keys()], filter } = options;
    if (filter && KIND in filter) throw badOption('choose the kinds with the option kinds');
    for (const kind of kinds) this.columnsFor(kind);
    return this.client.subscribe(this.schema.table, {
      ...options,
      filter: { ...filter, [KIND]: kinds },
      fromColumns: (columns) => this.fromColumns(columns) as EventOf<Schema, Kind>,
    });
  }

  private columnsFor(kind: unknown): EventColumn[] {
    const own = this.ownByKind.get(kind as string);
    if (!own) throw badValue(`there is no kind of event "${kind}"`);
    return [...this.shared, ...own];
  }

  private toColumns(event: object): object {
    const fields = event as Record<string, unknown>;
    const { kind } = fields;
    const columns = this.columnsFor(kind);
    const stray = Object.keys(fields).find((name) => name !== KIND && !columns.some(({ field }) => field === name));
    if (stray !== undefined) throw badValue(`an event of kind "${kind}" has no field "${stray}"`);
    const row: Record<string, unknown> = { kind };
    for (const { field, name, isRequired } of columns) {
      row[name] = fields[field] ?? null;
      if (isRequired && row[name] === null) throw badValue(`an event of kind "${kind}" needs the field "${field}"`);
    }
    return row;
  }

  private fromColumns(row: Record<string, unknown>): object {
    const event: Record<string, unknown> = { kind: row.kind };
    for (const { field, name } of this.columnsFor(row.kind)) {
      if (!(name in row)) throw badValue(`table ${this.schema.table} has no column "${name}"`);
      event[field] = row[name];
    }
    return event;
  }
}

function columnsOf(fields: Fields, prefix: string): EventColumn[] {
  return Object.entries(fields).map(([field, declared]) => {
    const name = `${prefix}${field}`;
    const [, type, isOptional] = FIELD_TYPE.exec(declared) ?? [];
    if (type === undefined) throw badOption(`"${declared}" is not a type for the field "${field}"`);
    if (Buffer.byteLength(name) > MAX_NAME_BYTES) throw badOption(`the column's name "${name}" is too long`);
    return { field, name, type, isRequired: !isOptional };
  });
}

function requireDistinct(what: string, names: readonly string[]): void {
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated !== undefined) throw badOption(`the events have the ${what} "${repeated}" twice`);
}
