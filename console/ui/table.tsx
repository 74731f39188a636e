import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from './button.tsx';
import { formatCount } from './format.ts';
import { Empty } from './states.tsx';

const ROWS_AT_A_TIME = 500;

export interface TableColumn<Item> {
  readonly title: string;
  /** Stands in the heading in place of the title. */
  readonly heading?: ComponentChildren;
  /** `wide` takes the spare width and wraps. */
  readonly look?: 'wide' | 'number' | 'centre' | 'row-actions';
  show(item: Item): ComponentChildren;
}

interface TableProps<Item> {
  readonly label: string;
  readonly items: readonly Item[];
  readonly columns: readonly TableColumn<Item>[];
  readonly empty: string;
  /** Needed where rows come and go while a button in one has the focus. */
  keyOf?(item: Item): string;
}

export function Table<Item>({ label, items, columns, empty, keyOf }: TableProps<Item>) {
  const [limit, setLimit] = useState(ROWS_AT_A_TIME);
  if (items.length === 0) {
    return (
      <div class="card">
        <Empty title={empty} />
      </div>
    );
  }
  return (
    <div class="card table-card">
      <table aria-label={label}>
        <thead>
          <tr>
            {columns.map(({ title, heading, look }) => (
              <th key={title} scope="col" class={look}>
                {heading ?? (look === 'row-actions' ? <span class="unseen">{title}</span> : title)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {items.slice(0, limit).map((item, index) => (
            <tr key={keyOf?.(item) ?? index}>
              {columns.map(({ title, look, show }) => (
                <td key={title} class={look}>
                  {show(item)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {items.length > limit && (
        <div class="toolbar">
          Showing {formatCount(limit)} of {formatCount(items.length)}.
          <Button onClick={() => setLimit(limit + ROWS_AT_A_TIME)}>Show more</Button>
        </div>
      )}
    </div>
  );
}

const LONGEST_PLAIN_SQL = 120;

/** SQL in a table's cell. A long text takes one line until it is opened. */
export function SqlText({ sql }: { sql: string | null }) {
  if (!sql) return null;
  if (sql.length <= LONGEST_PLAIN_SQL) return <code>{sql}</code>;
  return (
    <details class="sql-text">
      <summary>
        <code>{sql.trim().replace(/\s+/g, ' ').slice(0, LONGEST_PLAIN_SQL)}…</code>
      </summary>
      <pre>{sql}</pre>
    </details>
  );
}
