import { Connection, type QueryRequest } from './connection.ts';
import { type Column, readEvents } from './events.ts';
import { Failure } from './failure.ts';

/** With no search path, no user's function can stand in for a built-in one, and types show as they were declared. */
const SETTINGS = { application_name: 'sluice console pages', search_path: '', DateStyle: 'ISO' };

/** The console's own queries, which run as the signed-in user, on a connection apart from the editor's. */
export class Lookups {
  readonly connection = new Connection(() => ({ settings: SETTINGS }));
  /** They wait here, since the server bounds its queue and a browser has few sockets for one host. */
  private latest: Promise<unknown> = Promise.resolve();

  /** `Item` names the columns, each of which is text or null. */
  records<Item>(sql: string, ...params: NonNullable<QueryRequest['params']>): Promise<Item[]> {
    const answer = this.latest.then(() => this.read<Item>({ sql, params, format: 'ndjson' }));
    this.latest = answer.catch(() => {});
    return answer;
  }

  /** The first column. */
  async list(sql: string, ...params: string[]): Promise<string[]> {
    const records = await this.records<Record<string, string>>(sql, ...params);
    return records.flatMap((record) => Object.values(record).slice(0, 1));
  }

  private async read<Item>(query: QueryRequest): Promise<Item[]> {
    const records: Item[] = [];
    let columns: readonly Column[] = [];
    for await (const event of readEvents(await this.connection.query(query))) {
      if (event.type === 'error') throw new Failure(event.error);
      if (event.type === 'columns') columns = event.columns;
      if (event.type !== 'rows') continue;
      for (const row of event.rows) {
        records.push(Object.fromEntries(columns.map(({ name }, index) => [name, row[index]])) as Item);
      }
    }
    return records;
  }
}
