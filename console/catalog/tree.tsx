import { useRef } from 'preact/hooks';
import { Icon } from '../ui/icon.tsx';
import { classes, px } from '../ui/style.ts';
import { reveal, useViewport, visibleRange } from '../ui/viewport.ts';
import type { TreeRow } from './tree-rows.ts';

const ROW_HEIGHT = 26;
const INDENT = 14;
const CURRENT_ROW_ID = 'current-tree-row';

interface TreeProps {
  readonly rows: readonly TreeRow[];
  readonly currentKey: string | undefined;
  onMove(row: TreeRow): void;
  onToggle(row: TreeRow): void;
  onClick(row: TreeRow): void;
  onActivate(row: TreeRow): void;
}

export function Tree({ rows, currentKey, onMove, onToggle, onClick, onActivate }: TreeProps) {
  const scroller = useRef<HTMLDivElement>(null);
  const viewport = useViewport(scroller);
  const { first, end } = visibleRange(viewport, ROW_HEIGHT, rows.length);
  const current = rows.findIndex(({ key }) => key === currentKey);

  const moveTo = (wanted: number): void => {
    const index = Math.max(0, Math.min(wanted, rows.length - 1));
    if (rows[index]) onMove(rows[index]);
    reveal(scroller.current, 'down', index * ROW_HEIGHT, ROW_HEIGHT);
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const row = rows[current];
    const page = Math.floor(viewport.height / ROW_HEIGHT);
    const parent = (): number => rows.findLastIndex(({ depth }, index) => index < current && depth < (row?.depth ?? 0));
    const actions: Readonly<Record<string, () => void>> = {
      ArrowDown: () => moveTo(current + 1),
      ArrowUp: () => moveTo(current - 1),
      PageDown: () => moveTo(current + page),
      PageUp: () => moveTo(current - page),
      Home: () => moveTo(0),
      End: () => moveTo(rows.length),
      ArrowRight: () => (row?.isOpen === false ? onToggle(row) : moveTo(current + 1)),
      ArrowLeft: () => (row?.isOpen ? onToggle(row) : moveTo(row?.depth ? parent() : current)),
      Enter: () => row && onActivate(row),
    };
    const action = event.altKey ? undefined : actions[event.key];
    if (action) event.preventDefault();
    action?.();
  };

  const drawRow = (row: TreeRow, index: number) => (
    // biome-ignore lint/a11y: the tree holds the focus and takes the keys for its rows
    <div
      key={row.key}
      id={index === current ? CURRENT_ROW_ID : undefined}
      role="treeitem"
      aria-label={row.label}
      aria-description={descriptionOf(row)}
      aria-level={row.depth + 1}
      aria-expanded={row.isOpen}
      aria-selected={index === current}
      class={classes('tree-row', row.note)}
      style={{ top: px(index * ROW_HEIGHT), paddingLeft: px(4 + row.depth * INDENT) }}
      title={row.label}
      onClick={(event) => {
        onMove(row);
        if (event.target instanceof Element && event.target.closest('.twisty')) onToggle(row);
        else onClick(row);
      }}
      onDblClick={() => onActivate(row)}
    >
      <span class="twisty">{row.isOpen !== undefined && <Icon name={row.isOpen ? 'open' : 'closed'} />}</span>
      {row.icon && <Icon name={row.icon} />}
      <span class="tree-label">{row.label}</span>
      {row.aside && <span class="tree-aside">{row.aside}</span>}
    </div>
  );

  return (
    <div
      ref={scroller}
      class="tree"
      role="tree"
      aria-label="Catalog"
      aria-activedescendant={current >= first && current < end ? CURRENT_ROW_ID : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: px(rows.length * ROW_HEIGHT) }}>
        {rows.slice(first, end).map((row, offset) => drawRow(row, first + offset))}
      </div>
    </div>
  );
}

/** What the icon and the text beside the name show to the eye. */
function descriptionOf({ object, column, aside, icon }: TreeRow): string | undefined {
  if (column) return column.isKey ? `${column.type}, primary key` : column.type;
  const kind = icon && icon !== 'partition' && object?.kind;
  return [kind, aside && `${aside} rows`, icon === 'lock' && 'not readable'].filter(Boolean).join(', ') || undefined;
}
