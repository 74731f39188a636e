import { useMemo, useState } from 'preact/hooks';
import { quoteIdentifier } from '../../catalog/keywords.ts';
import { navigate, type PageName } from '../app/router.ts';
import { useWorkspace } from '../app/workspace.ts';
import { accessRoute } from '../pages/access/subject.ts';
import { useStore } from '../state/store.ts';
import { Button } from '../ui/button.tsx';
import { countOf } from '../ui/format.ts';
import { type CatalogObject, fullName, isRelation, type TableColumn } from './objects.ts';
import { Tree } from './tree.tsx';
import { type TreeRow, treeRows } from './tree-rows.ts';

export const FILTER_ID = 'catalog-filter';
const PREVIEW_ROWS = 1000;

interface SidebarProps {
  readonly page: PageName;
  /** Something was chosen that shows beside the tree, which in a narrow window the tree hides. */
  onDone(): void;
}

export function Sidebar({ page, onDone }: SidebarProps) {
  const { catalog, tabs } = useWorkspace();
  const version = useStore(catalog.version);
  const [filter, setFilter] = useState('');
  const [toggled, setToggled] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [toggledInFilter, setToggledInFilter] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [currentKey, setCurrentKey] = useState<string>();
  const shown = filter ? toggledInFilter : toggled;
  const rows = useMemo(() => treeRows(catalog, shown, filter), [catalog, version, shown, filter]);
  const current = rows.find(({ key }) => key === currentKey);

  const toggle = ({ key, isOpen }: TreeRow): void => {
    if (isOpen !== undefined) (filter ? setToggledInFilter : setToggled)(new Map(shown).set(key, !isOpen));
  };
  const showAccess = ({ object }: TreeRow): void => {
    if (object) navigate(accessRoute(object));
    onDone();
  };
  const insertName = ({ object, column }: TreeRow): void => {
    if (!object) return;
    navigate({ page: 'query' });
    tabs.current.value.editor.insert(column ? quoteIdentifier(column.name) : fullName(object));
    onDone();
  };
  const preview = (object: CatalogObject): void => {
    const tab = tabs.show(`SELECT *\nFROM ${fullName(object)}\nLIMIT ${PREVIEW_ROWS};`);
    void tab.run(tab.editor.statementAtCursor());
    onDone();
  };

  return (
    <aside class="sidebar" aria-label="Catalog">
      <div class="toolbar">
        <input
          id={FILTER_ID}
          type="search"
          class="grow"
          placeholder="Find a table  ( / )"
          aria-label="Find a table"
          autocomplete="off"
          spellcheck={false}
          value={filter}
          onInput={(event) => {
            setFilter(event.currentTarget.value);
            setToggledInFilter(new Map());
          }}
          onKeyDown={(event) => {
            if (event.key !== 'ArrowDown' && event.key !== 'Enter') return;
            event.preventDefault();
            setCurrentKey(rows.find(({ isOpen }) => !isOpen)?.key);
            document.querySelector<HTMLElement>('.tree')?.focus();
          }}
        />
        <Button icon="refresh" hint="Refresh the catalog" onClick={() => catalog.refresh()} />
      </div>
      <Tree
        rows={rows}
        currentKey={currentKey}
        onMove={({ key }) => setCurrentKey(key)}
        onToggle={toggle}
        onClick={(row) => (page === 'access' && row.object ? showAccess(row) : toggle(row))}
        onActivate={page === 'access' ? showAccess : insertName}
      />
      {current?.object && (
        <section class="tree-details" aria-label="Selected object">
          <Facts object={current.object} column={current.column} />
          <div class="actions">
            {isRelation(current.object) && (
              <Button onClick={() => current.object && preview(current.object)}>Preview</Button>
            )}
            <Button onClick={() => insertName(current)}>Insert name</Button>
            <Button onClick={() => showAccess(current)}>Access</Button>
          </div>
        </section>
      )}
    </aside>
  );
}

function Facts({ object, column }: { object: CatalogObject; column?: TableColumn }) {
  const { kind, owner, rowCount, isClosed, partitioning } = object;
  const rows = isClosed ? 'you cannot read it' : rowCount !== undefined && countOf(rowCount, 'row');
  const facts = column
    ? [column.type, column.isKey && 'primary key', column.isRequired && 'not null']
    : [kind, rows, owner && `owned by ${owner}`];
  const comment = (column ?? object).comment;
  return (
    <div class="tree-facts">
      <strong>{column?.name ?? fullName(object)}</strong>
      <p class="muted">{facts.filter(Boolean).join(' · ')}</p>
      {comment && <p>{comment}</p>}
      {partitioning && !column && <code>{partitioning}</code>}
    </div>
  );
}
