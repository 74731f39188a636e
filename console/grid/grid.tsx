// biome-ignore-all lint/a11y: a table cannot be drawn in part, so this has a grid's roles, and takes the keys for its cells
import { useId, useMemo, useRef, useState } from 'preact/hooks';
import type { Column, Row } from '../api/events.ts';
import { scaleOf } from '../sql/values.ts';
import { copyText } from '../ui/clipboard.ts';
import { Empty } from '../ui/states.tsx';
import { clamp, classes, px } from '../ui/style.ts';
import { reveal, useViewport, visibleRange } from '../ui/viewport.ts';
import { CellText, ColumnHeading, ValueDialog } from './cells.tsx';
import { boundsOf, copiedText, type Selection, type Spot, spotAfter } from './selection.ts';
import { type Sort, sortRows } from './sorting.ts';
import { CELL_PADDING, CHARACTER_WIDTH, edgesOf, fittingWidths, LEAST_WIDTH } from './widths.ts';

const ROW_HEIGHT = 26;
const HEADER_HEIGHT = 42;
const ORIGIN: Spot = { row: 0, column: 0 };

/** Draws only the rows and columns in sight. `rows` can grow while it is shown. */
export function Grid({ columns, rows: given }: { columns: readonly Column[]; rows: readonly Row[] }) {
  const scroller = useRef<HTMLDivElement>(null);
  const viewport = useViewport(scroller);
  const headId = useId();
  const [sort, setSort] = useState<Sort>();
  const [selection, setSelection] = useState<Selection>();
  const [resized, setResized] = useState<Readonly<Record<number, number>>>({});
  const [showsValue, setShowsValue] = useState(false);

  const rows = useMemo(
    () => (sort ? sortRows(given, columns[sort.column]?.type ?? '', sort) : given),
    [given.length, sort],
  );
  const fitting = useMemo(() => fittingWidths(columns, given), [given.length]);
  const edges = useMemo(() => edgesOf(fitting.map((width, index) => resized[index] ?? width)), [fitting, resized]);
  const gutter = Math.ceil(Math.max(2, String(rows.length).length) * CHARACTER_WIDTH) + CELL_PADDING;
  const placed = columns
    .map((column, index) => ({ column, index, left: edges[index] ?? 0, right: edges[index + 1] ?? 0 }))
    .filter(({ left, right }) => right > viewport.left && left < viewport.left + viewport.width)
    .map((entry) => ({ ...entry, style: { left: px(gutter + entry.left), width: px(entry.right - entry.left) } }));
  const { first, end } = visibleRange(viewport, ROW_HEIGHT, rows.length);
  const bounds = selection && boundsOf(selection);
  const head = selection?.head;

  const select = (wanted: Spot, isExtending: boolean): void => {
    const spot = { row: clamp(wanted.row, 0, rows.length - 1), column: clamp(wanted.column, 0, columns.length - 1) };
    const [left = 0, right = 0] = edges.slice(spot.column);
    setSelection({ anchor: (isExtending && selection?.anchor) || spot, head: spot });
    reveal(scroller.current, 'down', spot.row * ROW_HEIGHT, ROW_HEIGHT, HEADER_HEIGHT);
    reveal(scroller.current, 'across', left, right - left, gutter);
  };

  /** Ascending, descending, and then as the server gave them. */
  const sortBy = (column: number): void => {
    const isSorted = sort?.column === column;
    setSort(isSorted && sort.isDescending ? undefined : { column, isDescending: isSorted });
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const spot = spotAfter(event, head ?? ORIGIN, Math.floor((viewport.height - HEADER_HEIGHT) / ROW_HEIGHT));
    const key = `${event.ctrlKey || event.metaKey ? 'Mod-' : ''}${event.key}`;
    if (rows.length === 0) return;
    if (spot) select(head || key.startsWith('Mod-') ? spot : ORIGIN, event.shiftKey);
    else if (key === 'Mod-a')
      setSelection({ anchor: { row: rows.length - 1, column: columns.length - 1 }, head: ORIGIN });
    else if (key === 'Mod-c' && selection) copyText(copiedText(selection, columns, rows));
    else if (key === 'Enter' && head) setShowsValue(true);
    else if (key === 's' && head) sortBy(head.column);
    else return;
    event.preventDefault();
  };

  const drawRow = (cells: Row, row: number) => (
    <div
      key={row}
      role="row"
      aria-rowindex={row + 2}
      class="grid-row"
      style={{ top: px(HEADER_HEIGHT + row * ROW_HEIGHT) }}
    >
      <div role="rowheader" class="grid-number" style={{ width: px(gutter) }}>
        {row + 1}
      </div>
      {placed.map(({ column: { type }, index: column, style }) => {
        const isHead = head?.row === row && head.column === column;
        return (
          <div
            key={column}
            id={isHead ? headId : undefined}
            role="gridcell"
            aria-colindex={column + 2}
            aria-selected={
              bounds && row >= bounds.top && row <= bounds.bottom && column >= bounds.left && column <= bounds.right
            }
            class={classes('grid-cell', scaleOf(type) === 'number' && 'number', isHead && 'head')}
            style={style}
            onMouseDown={(event) => select({ row, column }, event.shiftKey)}
            onMouseEnter={(event) => event.buttons === 1 && selection && select({ row, column }, true)}
            onDblClick={() => setShowsValue(true)}
          >
            <CellText cell={cells[column] ?? null} />
          </div>
        );
      })}
    </div>
  );

  const shownColumn = showsValue && head ? columns[head.column] : undefined;
  return (
    <>
      <div
        ref={scroller}
        class="grid"
        role="grid"
        aria-label="Rows"
        aria-multiselectable
        aria-readonly
        aria-rowcount={rows.length + 1}
        aria-colcount={columns.length + 1}
        aria-activedescendant={head && headId}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <div
          class="grid-canvas"
          style={{ width: px(gutter + (edges.at(-1) ?? 0)), height: px(HEADER_HEIGHT + rows.length * ROW_HEIGHT) }}
        >
          <div role="row" aria-rowindex={1} class="grid-header">
            <div class="grid-number" style={{ width: px(gutter) }} />
            {placed.map(({ column, index, left, right, style }) => (
              <ColumnHeading
                key={index}
                column={column}
                index={index}
                style={style}
                isDescending={sort?.column === index ? sort.isDescending : undefined}
                onSort={() => sortBy(index)}
                onResize={(change) => setResized({ ...resized, [index]: Math.max(LEAST_WIDTH, right - left + change) })}
              />
            ))}
          </div>
          {rows.slice(first, end).map((cells, offset) => drawRow(cells, first + offset))}
        </div>
        {rows.length === 0 && <Empty title="No rows" />}
      </div>
      {head && shownColumn && (
        <ValueDialog
          column={shownColumn}
          cell={rows[head.row]?.[head.column] ?? null}
          onClose={() => setShowsValue(false)}
        />
      )}
    </>
  );
}
