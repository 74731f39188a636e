import { useState } from 'preact/hooks';
import { readSaved, save } from '../state/saved.ts';
import { clamp } from './style.ts';

const KEY_STEP = 24;

export interface PaneSize {
  readonly size: number;
  readonly least: number;
  readonly most: number;
  resize(size: number): void;
}

/** A size in pixels that the browser remembers. */
export function usePaneSize(name: string, initial: number, least: number, most: number): PaneSize {
  const [size, setSize] = useState(() => Number(readSaved(name)) || initial);
  const resize = (wanted: number): void => {
    setSize(clamp(wanted, least, most));
    save(name, clamp(wanted, least, most));
  };
  return { size: clamp(size, least, most), least, most, resize };
}

/** Calls `onMove` with the distance that the pointer has gone, until it is released. */
export function followDrag(start: PointerEvent, onMove: (across: number, down: number) => void): void {
  const handle = start.currentTarget as HTMLElement;
  start.preventDefault();
  handle.setPointerCapture(start.pointerId);
  const move = ({ clientX, clientY }: PointerEvent): void => onMove(clientX - start.clientX, clientY - start.clientY);
  handle.addEventListener('pointermove', move);
  handle.addEventListener('lostpointercapture', () => handle.removeEventListener('pointermove', move), { once: true });
}

interface SplitterProps {
  readonly label: string;
  readonly orientation: 'vertical' | 'horizontal';
  readonly pane: PaneSize;
}

export function Splitter({ label, orientation, pane: { size, least, most, resize } }: SplitterProps) {
  const [smaller, larger] = orientation === 'vertical' ? ['ArrowLeft', 'ArrowRight'] : ['ArrowUp', 'ArrowDown'];
  return (
    <hr
      class={`splitter ${orientation}`}
      aria-label={label}
      aria-orientation={orientation}
      aria-valuenow={size}
      aria-valuemin={least}
      aria-valuemax={most}
      tabIndex={0}
      onPointerDown={(event) =>
        followDrag(event, (across, down) => resize(size + (orientation === 'vertical' ? across : down)))
      }
      onKeyDown={({ key }) => {
        if (key === smaller || key === larger) resize(size + (key === larger ? KEY_STEP : -KEY_STEP));
      }}
    />
  );
}
