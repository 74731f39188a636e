// The tree as a flat list of the rows that are open, of which the view draws only those in sight.
import type { Loaded } from '../state/use-load.ts';
import { formatCompact } from '../ui/format.ts';
import type { IconName } from '../ui/icon.tsx';
import type { Catalog } from './catalog.ts';
import { type CatalogObject, isRelation, keyOf, type ObjectKind, shortName, type TableColumn } from './objects.ts';

interface TreeNode {
  readonly key: string;
  readonly label: string;
  readonly icon?: IconName;
  readonly aside?: string;
  /** The object that the row is, or is a part of. */
  readonly object?: CatalogObject;
  readonly column?: TableColumn;
  readonly note?: 'quiet' | 'failure';
  readonly isOpenAtFirst?: boolean;
  readonly children?: () => TreeNode[];
}

export interface TreeRow extends TreeNode {
  readonly depth: number;
  /** Absent for a leaf. */
  readonly isOpen?: boolean;
}

const ICONS: Readonly<Record<ObjectKind, IconName>> = {
  server: 'catalog',
  catalog: 'catalog',
  schema: 'schema',
  table: 'table',
  view: 'view',
  'materialized view': 'view',
  sequence: 'sequence',
  function: 'function',
  procedure: 'function',
  'function view': 'function',
};

/** With few enough catalogs or schemas, a newcomer sees the tables at once. */
const MOST_OPEN_AT_FIRST = 4;

/** `toggled` holds the rows that the user has opened or closed. A filter opens whatever leads to a match. */
export function treeRows(catalog: Catalog, toggled: ReadonlyMap<string, boolean>, filter: string): TreeRow[] {
  const rows: TreeRow[] = [];
  const add = (node: TreeNode, depth: number): void => {
    const isOpen = node.children && (toggled.get(node.key) ?? node.isOpenAtFirst ?? false);
    rows.push({ ...node, depth, isOpen });
    if (isOpen) for (const child of node.children?.() ?? []) add(child, depth + 1);
  };
  for (const node of new TreeNodes(catalog, filter.trim().toLowerCase()).top()) add(node, 0);
  return rows;
}

class TreeNodes {
  constructor(
    private readonly catalog: Catalog,
    private readonly filter: string,
  ) {}

  top(): TreeNode[] {
    const empty = this.filter ? 'No name matches' : 'No catalogs';
    return listed('top', this.catalog.roots().loaded, empty, (roots) => [
      ...roots.flatMap((root) => this.root(root, roots.length <= MOST_OPEN_AT_FIRST)),
      ...this.functionViews(),
    ]);
  }

  private root(root: CatalogObject, isAmongFew: boolean): TreeNode[] {
    const children = (empty?: string): TreeNode[] =>
      listed(keyOf(root), this.catalog.contents(root).loaded, empty, (schemas) =>
        schemas.flatMap(({ schema, members }) => {
          const shown = members.filter((member) => this.matches(member));
          if (root.kind === 'schema') return shown.map((member) => this.member(member));
          if (shown.length === 0 && !this.matches(schema)) return [];
          return [this.schema(schema, shown, schemas.length <= MOST_OPEN_AT_FIRST)];
        }),
      );
    if (!this.matches(root) && children().length === 0) return [];
    return [{ ...nodeOf(root), isOpenAtFirst: isAmongFew || this.filter !== '', children: () => children('Empty') }];
  }

  private schema(schema: CatalogObject, members: readonly CatalogObject[], isAmongFew: boolean): TreeNode {
    const nodes = (): TreeNode[] => members.map((member) => this.member(member));
    return {
      ...nodeOf(schema),
      isOpenAtFirst: members.length > 0 && (this.filter !== '' || (isAmongFew && members.length <= 50)),
      children: () => listed(keyOf(schema), { value: members }, 'Empty', nodes),
    };
  }

  private functionViews(): TreeNode[] {
    const views = (this.catalog.functionViews().loaded.value ?? []).filter((view) => this.matches(view));
    if (views.length === 0) return [];
    const label = 'Function views';
    return [
      { key: label, label, icon: 'schema', isOpenAtFirst: this.filter !== '', children: () => views.map(nodeOf) },
    ];
  }

  private member(object: CatalogObject): TreeNode {
    if (!isRelation(object)) return nodeOf(object);
    // Of a table in no catalog, it is not known beforehand whether it has partitions.
    const mayHavePartitions = object.oid ? object.partitioning?.startsWith('partitioned') : object.kind === 'table';
    return {
      ...nodeOf(object),
      children: () => [...this.columns(object), ...(mayHavePartitions ? [this.partitions(object)] : [])],
    };
  }

  private columns(object: CatalogObject): TreeNode[] {
    const parent = keyOf(object);
    return listed(parent, this.catalog.columns(object).loaded, 'No columns', (columns) =>
      columns.map((column) => ({
        key: `${parent} column ${column.name}`,
        label: column.name,
        icon: column.isKey ? 'key' : 'column',
        aside: column.type,
        object,
        column,
      })),
    );
  }

  private partitions(object: CatalogObject): TreeNode {
    const key = `${keyOf(object)} partitions`;
    const children = (): TreeNode[] =>
      listed(key, this.catalog.partitions(object).loaded, 'No partitions', (partitions) =>
        partitions.map(({ path, rowCount }) => ({
          key: key + path,
          label: path,
          aside: formatCompact(rowCount),
          object,
        })),
      );
    return { key, label: 'Partitions', icon: 'partition', object, children };
  }

  private matches({ path }: CatalogObject): boolean {
    return path.join('.').toLowerCase().includes(this.filter);
  }
}

function nodeOf(object: CatalogObject): TreeNode {
  const { kind, argumentTypes, rowCount, isClosed } = object;
  return {
    key: keyOf(object),
    label: shortName(object) + (argumentTypes === undefined ? '' : `(${argumentTypes})`),
    icon: isClosed ? 'lock' : ICONS[kind],
    aside: rowCount === undefined || isClosed ? undefined : formatCompact(rowCount),
    object,
  };
}

/** The nodes of what has been loaded, or a note in their place. */
function listed<Value>(
  parent: string,
  { value, failure }: Loaded<Value>,
  empty: string | undefined,
  nodesOf: (value: Value) => TreeNode[],
): TreeNode[] {
  const key = `${parent} note`;
  if (failure) return [{ key, label: failure.message, note: 'failure' }];
  if (value === undefined) return [{ key, label: 'Loading…', note: 'quiet' }];
  const nodes = nodesOf(value);
  return nodes.length > 0 || empty === undefined ? nodes : [{ key, label: empty, note: 'quiet' }];
}
