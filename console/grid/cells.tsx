import type { Cell, Column } from '../api/events.ts';
import { scaleOf } from '../sql/values.ts';
import { Button } from '../ui/button.tsx';
import { copyText } from '../ui/clipboard.ts';
import { Dialog } from '../ui/dialog.tsx';
import { countOf } from '../ui/format.ts';
import { followDrag } from '../ui/splitter.tsx';
import { classes } from '../ui/style.ts';

const MAX_DRAWN_CHARACTERS = 500;

export function CellText({ cell }: { cell: Cell }) {
  if (cell === null) return <span class="null">NULL</span>;
  const text = cell.length > MAX_DRAWN_CHARACTERS ? `${cell.slice(0, MAX_DRAWN_CHARACTERS)}…` : cell;
  return text.replace(/\r\n?|\n/g, '↵');
}

interface HeadingProps {
  readonly column: Column;
  readonly index: number;
  readonly style: Readonly<Record<string, string>>;
  /** Absent unless the rows are sorted by it. */
  readonly isDescending?: boolean;
  onSort(): void;
  onResize(change: number): void;
}

export function ColumnHeading({ column: { name, type }, index, style, isDescending, onSort, onResize }: HeadingProps) {
  const order = isDescending === undefined ? undefined : isDescending ? 'descending' : 'ascending';
  return (
    // biome-ignore lint/a11y: the grid is no table, and holds the focus itself
    <div
      role="columnheader"
      aria-colindex={index + 2}
      aria-sort={order}
      class={classes('grid-heading', scaleOf(type) === 'number' && 'number')}
      style={style}
    >
      <button type="button" tabIndex={-1} title={`Sort by ${name}`} onClick={onSort}>
        <strong>{name}</strong>
        <span>{type.replace(/^_(.+)/, '$1[]')}</span>
      </button>
      <span class="grid-resizer" onPointerDown={(event) => followDrag(event, onResize)} />
    </div>
  );
}

export function ValueDialog({ column, cell, onClose }: { column: Column; cell: Cell; onClose(): void }) {
  return (
    <Dialog title={column.name} onClose={onClose}>
      <pre class="value">{cell ?? <CellText cell={null} />}</pre>
      <footer>
        <span class="grow muted">
          {cell === null ? column.type : `${column.type} · ${countOf([...cell].length, 'character')}`}
        </span>
        <Button isDisabled={cell === null} onClick={() => copyText(cell ?? '')}>
          Copy
        </Button>
      </footer>
    </Dialog>
  );
}
