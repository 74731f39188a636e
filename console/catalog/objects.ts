import { quotePath } from '../sql/names.ts';

export type RelationKind = 'table' | 'view' | 'materialized view';
export type MemberKind = RelationKind | 'sequence' | 'function' | 'procedure' | 'function view';
export type ObjectKind = 'server' | 'catalog' | 'schema' | MemberKind;

export interface CatalogObject {
  readonly kind: ObjectKind;
  /** The parts of its full name. A schema that is in no catalog has only its URL. */
  readonly path: readonly string[];
  /** Of a routine, as the server prints them. */
  readonly argumentTypes?: string;
  readonly oid?: string;
  readonly owner?: string;
  readonly comment?: string;
  readonly rowCount?: number;
  /** The clauses of a partitioned schema or table. */
  readonly partitioning?: string;
  /** The user can read none of its columns. */
  readonly isClosed?: boolean;
}

export interface TableColumn {
  readonly name: string;
  readonly type: string;
  readonly isKey?: boolean;
  readonly isRequired?: boolean;
  readonly comment?: string;
}

export interface Partition {
  readonly path: string;
  readonly rowCount: number;
}

export const SERVER: CatalogObject = { kind: 'server', path: [] };

export function isRelation({ kind }: CatalogObject): boolean {
  return kind === 'table' || kind === 'view' || kind === 'materialized view';
}

export function shortName({ path }: CatalogObject): string {
  return path.at(-1) ?? 'The whole server';
}

/** As a statement names it. The module of a function view needs no quotes. */
export function fullName({ kind, path }: CatalogObject): string {
  if (kind === 'server') return '*';
  const isPlainModuleName = kind === 'function view' && /^(?:[a-z_][a-z0-9_]*::)+[a-z_][a-z0-9_]*$/.test(path[0] ?? '');
  return isPlainModuleName ? path.join('') : quotePath(path);
}

export function keyOf({ kind, path, argumentTypes }: CatalogObject): string {
  return JSON.stringify([kind, path, argumentTypes]);
}
