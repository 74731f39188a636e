// The cluster's plan, in the user's names for tables and columns, and without the addresses of workers.
import type pg from 'pg';
import { itemAt } from '../../../errors/assert.ts';
import type { Table } from '../../../metastore/objects.ts';
import type { PlanStep } from '../../engine.ts';
import { columnName, tableName } from '../names.ts';
import type { Statement } from '../print/statement.ts';

/** A string literal, a column with or without its alias, or a table, shard or partition. */
const NAMES = /'(?:[^']|'')*'|\b(?:(a\d+)(?:_\d+)?\.)?(c\d+)\b|\b(t\d+)(?=\b|_)/g;
const WORKER_ADDRESS = /host=\S+ port=\d+ dbname=\S+/;
const SCANNED = / on (t\d+)/;

type Node = Readonly<Record<string, unknown>>;

class Names {
  /** That of the last scan, whose conditions name its columns without an alias. */
  private scanned?: Table;

  constructor(private readonly tables: Statement['tables']) {
    if (tables.size === 1) [this.scanned] = tables.values();
  }

  restore(text: string): string {
    this.noteScan(SCANNED.exec(text)?.[1]);
    const restored = text.replace(NAMES, (found, alias?: string, column?: string, relation?: string) => {
      if (relation) return this.stored(relation)?.name ?? found;
      const table = alias ? this.tables.get(alias) : this.scanned;
      const name = table?.columns.find(({ number }) => columnName(number) === column)?.name;
      return name === undefined ? found : `${alias ? `${alias}.` : ''}${name}`;
    });
    return restored.replace(WORKER_ADDRESS, 'worker');
  }

  noteScan(relation: string | undefined): void {
    this.scanned = (relation && this.stored(relation.split('_')[0])) || this.scanned;
  }

  private stored(relation: string | undefined): Table | undefined {
    return [...this.tables.values()].find(({ storage }) => tableName(storage) === relation);
  }
}

async function planOf(client: pg.ClientBase, { sql }: Statement, analyze: boolean, format: string): Promise<unknown[]> {
  const text = `EXPLAIN (ANALYZE ${analyze}, SUMMARY false, FORMAT ${format}) ${sql}`;
  return (await client.query({ text, rowMode: 'array' })).rows.map(([line]) => line);
}

export async function explainLines(client: pg.ClientBase, statement: Statement, analyze: boolean): Promise<string[]> {
  const names = new Names(statement.tables);
  return (await planOf(client, statement, analyze, 'text')).map((line) => names.restore(line as string));
}

export async function explainTree(client: pg.ClientBase, statement: Statement, analyze: boolean): Promise<PlanStep> {
  const plans = await planOf(client, statement, analyze, 'json');
  return itemAt(stepsIn(plans, new Names(statement.tables)), 0);
}

/** Citus nests the plans of its workers in objects and lists of its own. */
function stepsIn(value: unknown, names: Names): PlanStep[] {
  if (typeof value !== 'object' || value === null) return [];
  return 'Node Type' in value
    ? [stepOf(value as Node, names)]
    : Object.values(value).flatMap((part) => stepsIn(part, names));
}

function stepOf(node: Node, names: Names): PlanStep {
  const { 'Node Type': name, 'Plan Rows': estimate, 'Actual Rows': rows, 'Actual Total Time': time, ...rest } = node;
  names.noteScan(node['Relation Name'] as string | undefined);
  const restored = (value: unknown): unknown => (typeof value === 'string' ? names.restore(value) : value);
  const details = Object.entries(rest).flatMap(([key, value]) => {
    if ([value].flat().some((item) => typeof item === 'object')) return [];
    return [[key, Array.isArray(value) ? value.map(restored) : restored(value)] as const];
  });
  return {
    name: name as string,
    estimatedRows: Number(estimate) > 0 ? Number(estimate) : undefined,
    actual: rows === undefined ? undefined : { rows: Number(rows), milliseconds: Number(time ?? 0) },
    details: Object.fromEntries(details),
    inputs: stepsIn(rest, names),
  };
}
