import { Lookups } from '../api/lookups.ts';
import { Store } from '../state/store.ts';
import { type Loaded, settle } from '../state/use-load.ts';
import { type CatalogObject, keyOf, type Partition, type TableColumn } from './objects.ts';
import {
  readColumns,
  readContents,
  readFunctionNames,
  readFunctionViews,
  readPartitions,
  readRoots,
  type SchemaContents,
} from './queries.ts';

/** Holds what was last read while it is read again, so that a refresh does not make the tree jump. */
export interface Entry<Value> {
  loaded: Loaded<Value>;
  readonly settled: Promise<Loaded<Value>>;
  readonly generation: number;
}

/** What the console knows of the server's objects. Each part is read when it is first asked for. */
export class Catalog {
  /** Changes whenever an entry does. */
  readonly version = new Store(0);
  /** Its own, so that a long scan for partitions does not hold up the page that cancels queries. */
  readonly lookups = new Lookups();
  private readonly entries = new Map<string, Entry<unknown>>();
  private generation = 0;

  refresh(): void {
    this.generation++;
    this.announce();
  }

  roots(): Entry<CatalogObject[]> {
    return this.entry('roots', () => readRoots(this.lookups));
  }

  functionViews(): Entry<CatalogObject[]> {
    return this.entry('function views', () => readFunctionViews(this.lookups));
  }

  functionNames(): Entry<string[]> {
    return this.entry('function names', () => readFunctionNames(this.lookups));
  }

  contents(root: CatalogObject): Entry<SchemaContents[]> {
    return this.entry(`contents ${keyOf(root)}`, () => readContents(this.lookups, root));
  }

  columns(relation: CatalogObject): Entry<TableColumn[]> {
    return this.entry(`columns ${relation.oid} ${keyOf(relation)}`, () => readColumns(this.lookups, relation));
  }

  partitions(table: CatalogObject): Entry<Partition[]> {
    return this.entry(`partitions ${keyOf(table)}`, () => readPartitions(this.lookups, table));
  }

  /** The schemas of a catalog, or the one at a URL. None if the user cannot see it. */
  async schemasOf(rootName: string | undefined): Promise<SchemaContents[]> {
    const root = (await this.roots().settled).value?.find(({ path }) => path[0] === rootName);
    return (root && (await this.contents(root).settled).value) ?? [];
  }

  private entry<Value>(key: string, read: () => Promise<Value>): Entry<Value> {
    const known = this.entries.get(key) as Entry<Value> | undefined;
    if (known?.generation === this.generation) return known;
    const entry: Entry<Value> = {
      loaded: { value: known?.loaded.value },
      generation: this.generation,
      settled: settle(read()).then((loaded) => {
        entry.loaded = loaded;
        this.announce();
        return loaded;
      }),
    };
    this.entries.set(key, entry);
    return entry;
  }

  private announce(): void {
    this.version.set(this.version.value + 1);
  }
}
