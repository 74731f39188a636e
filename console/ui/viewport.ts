// For lists that draw only what is in sight.
import type { RefObject } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';

/** Drawn beyond each edge, so that scrolling shows no blank. */
const SPARE_ROWS = 8;

export interface Viewport {
  readonly top: number;
  readonly left: number;
  readonly width: number;
  readonly height: number;
}

export function useViewport(scroller: RefObject<HTMLElement | null>): Viewport {
  const [viewport, setViewport] = useState<Viewport>({ top: 0, left: 0, width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const measure = (): void => {
      const { scrollTop: top, scrollLeft: left, clientWidth: width, clientHeight: height } = element;
      setViewport({ top, left, width, height });
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener('scroll', measure, { passive: true });
    measure();
    return () => observer.disconnect();
  }, [scroller]);
  return viewport;
}

export function visibleRange({ top, height }: Viewport, rowHeight: number, count: number) {
  return {
    first: Math.max(0, Math.floor(top / rowHeight) - SPARE_ROWS),
    end: Math.min(count, Math.ceil((top + height) / rowHeight) + SPARE_ROWS),
  };
}

/** Scrolls as little as shows a stretch. `covered` is the size of a header that stays in place. */
export function reveal(element: HTMLElement | null, way: 'down' | 'across', start: number, size: number, covered = 0) {
  if (!element) return;
  const scroll = way === 'down' ? 'scrollTop' : 'scrollLeft';
  const room = (way === 'down' ? element.clientHeight : element.clientWidth) - covered;
  element[scroll] = Math.min(start, Math.max(element[scroll], start + size - room));
}
