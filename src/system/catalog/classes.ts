import { builtinRows } from '../../../catalog/builtin-rows.ts';
import { ruleOid } from '../../functions/describe/rules.ts';
import type { CompositeType, Index, Relation, StorageHints, Table, View } from '../../metastore/objects.ts';
import type { Query } from '../../sql/plan/query.ts';
import { formatInterval } from '../../types/datetime/format-interval.ts';
import type { Oid } from '../../types/sql-type.ts';
import { relationAclText } from '../acl-text.ts';
import type { CatalogView } from '../catalog-view.ts';
import type { SystemRow } from '../row.ts';
import { fromSnapshot, type RowRequest, type RowSources } from '../row-source.ts';

export interface ClassRow extends SystemRow {
  readonly oid: Oid;
  readonly relname: string;
  readonly relnamespace: Oid;
  readonly relowner: Oid;
  readonly relkind: string;
  readonly relpersistence: string;
  readonly relacl?: readonly string[] | null;
}

/** A composite type's row of pg_class has the type's own OID. */
export type ClassObject = Relation | CompositeType;

const HEAP_METHOD = 2;
const SEQUENCE_COLUMN_COUNT = 3;
const UNCOUNTED = -1;

export const CLASS_RELATIONS: RowSources = {
  pg_class: fromSnapshot(classRows),
  pg_rewrite: fromSnapshot(ruleRows),
  pg_sequence: fromSnapshot((view) =>
    view.objects('sequence').map((sequence) => ({
      seqrelid: sequence.oid,
      seqtypid: sequence.type.oid,
      seqstart: sequence.start,
      seqincrement: sequence.increment,
      seqmax: sequence.maximum,
      seqmin: sequence.minimum,
      seqcache: sequence.cache,
      seqcycle: sequence.cycles,
    })),
  ),
};

export function classObjects(view: CatalogView): ClassObject[] {
  return view.objects('table', 'view', 'sequence', 'index', 'composite');
}

export function classRows(view: CatalogView, rowCounts?: RowRequest['rowCounts']): ClassRow[] {
  return classObjects(view).map((object) => ({
    oid: object.oid,
    relname: object.name,
    relnamespace: object.parent,
    relowner: object.owner,
    relpersistence: persistenceOf(object, view),
    relacl: object.kind === 'composite' ? undefined : relationAclText(view, object.oid),
    reltuples: UNCOUNTED,
    relispopulated: true,
    relreplident: 'n',
    ...ownColumns(object, view, rowCounts),
  }));
}

export function accessMethodOid(name: string): Oid {
  return Number(builtinRows('pg_am').find(({ amname }) => amname === name)?.oid ?? 0);
}

export function optionList(hints: StorageHints = {}): string[] | undefined {
  const options = Object.entries(hints).map(([name, value]) => `${name}=${value}`);
  return options.length > 0 ? options : undefined;
}

function viewOptions({ isSecurityBarrier, checkOption }: View): string[] | undefined {
  return optionList({
    ...(isSecurityBarrier !== undefined && { security_barrier: String(isSecurityBarrier) }),
    ...(checkOption && { check_option: checkOption }),
  });
}

type KindColumns = SystemRow & Pick<ClassRow, 'relkind'>;

function ownColumns(object: ClassObject, view: CatalogView, rowCounts: RowRequest['rowCounts']): KindColumns {
  switch (object.kind) {
    case 'table':
      return { ...tableColumns(object, view), reltuples: rowCounts?.get(object.storage) ?? UNCOUNTED };
    case 'view':
      return {
        relkind: 'v',
        reloptions: viewOptions(object),
        reltype: object.rowType,
        relnatts: object.columns.length,
        relhasrules: true,
      };
    case 'sequence':
      return { relkind: 'S', relfilenode: object.storage, relnatts: SEQUENCE_COLUMN_COUNT, relpages: 1, reltuples: 1 };
    case 'index':
      return indexColumns(object);
    case 'composite':
      return { relkind: 'c', reltype: object.oid, relnatts: object.fields.length };
  }
}

function tableColumns(table: Table, { snapshot, scope }: CatalogView): KindColumns {
  const constraints = snapshot.children(table.oid, 'constraint');
  // PostgreSQL enforces these with triggers, and psql looks for foreign keys only where it is told of triggers.
  const actsLater = constraints.some(({ rule, timing }) => rule.kind === 'foreignKey' || timing !== 'immediate');
  return {
    relkind: table.materialized ? 'm' : 'r',
    reltype: table.rowType,
    relam: HEAP_METHOD,
    relfilenode: table.storage,
    relhasindex: snapshot.indexesOf(table.oid).length > 0,
    relnatts: table.nextColumnNumber - 1,
    relchecks: constraints.filter(({ rule }) => rule.kind === 'check').length,
    relhasrules: table.materialized !== undefined,
    relhastriggers: actsLater || snapshot.foreignKeysTo(table.oid).length > 0,
    relispopulated: table.materialized?.isPopulated ?? true,
    relreplident: 'd',
    reloptions: optionList({ ...(!scope.isPortable && streamOptionsOf(table)), ...table.hints }),
  };
}

/** As WITH takes them, so that a dump makes a stream table again. */
function streamOptionsOf({ stream }: Table): StorageHints {
  if (!stream) return {};
  const { retentionRows, retentionAge } = stream;
  return {
    stream: 'true',
    ...(retentionRows !== undefined && { retention_rows: String(retentionRows) }),
    ...(retentionAge && { retention_age: formatInterval(retentionAge, 'postgres') }),
  };
}

function indexColumns(index: Index): KindColumns {
  return {
    relkind: 'i',
    relam: accessMethodOid(index.method),
    relfilenode: index.oid,
    relnatts: index.keys.length + index.included.length,
    reltuples: 0,
    reloptions: optionList(index.hints),
  };
}

function persistenceOf(object: ClassObject, { snapshot }: CatalogView): string {
  if (snapshot.get(object.parent, 'schema').isTemporary && object.kind !== 'composite') return 't';
  const ownerOid = object.kind === 'sequence' ? object.ownedBy?.table : undefined;
  const table = snapshot.find(object.kind === 'index' ? object.table : (ownerOid ?? object.oid));
  return table?.kind === 'table' && table.isUnlogged ? 'u' : 'p';
}

function ruleRows(view: CatalogView): SystemRow[] {
  return view.objects('table', 'view').flatMap((object) => {
    const query = object.kind === 'view' ? object.query : object.materialized?.query;
    if (!query) return [];
    return {
      oid: ruleOid(object.oid),
      rulename: '_RETURN',
      ev_class: object.oid,
      ev_type: '1',
      ev_enabled: 'O',
      is_instead: true,
      ev_qual: '<>',
      ev_action: originTree(query),
    };
  });
}

/** In PostgreSQL's notation for trees. Only here can a tool learn which table a view's column comes from. */
function originTree({ output }: Query): string {
  const entries = output.map(
    ({ origin }, index) =>
      `{TARGETENTRY :resno ${index + 1} :resorigtbl ${origin?.table ?? 0} :resorigcol ${origin?.column ?? 0} :resjunk false}`,
  );
  return `({QUERY :commandType 1 :targetList ${entries.length > 0 ? `(${entries.join(' ')})` : '<>'}})`;
}
