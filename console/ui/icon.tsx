/** Strokes on a square of 16. */
const PATHS = {
  open: 'M4.5 6.5 8 10l3.5-3.5',
  closed: 'M6.5 4.5 10 8l-3.5 3.5',
  catalog: 'M3 4c0-2.4 10-2.4 10 0s-10 2.4-10 0v8c0 2.4 10 2.4 10 0V4M3 8c0 2.4 10 2.4 10 0',
  schema: 'M2 3.5h4l1.5 2H14v7H2z',
  table: 'M2.5 3h11v10h-11zM2.5 6.5h11M6.5 6.5V13',
  view: 'M1.5 8c3-5.5 10-5.5 13 0-3 5.5-10 5.5-13 0zM6.5 8a1.5 1.5 0 1 0 3 0 1.5 1.5 0 1 0-3 0',
  sequence: 'M6.5 3l-1 10M10.5 3l-1 10M3.5 6h9.5M3 10h9.5',
  function: 'M11.5 3C7 1.5 9 14.5 4.5 13M5.5 7h5',
  column: 'M6.5 8a1.5 1.5 0 1 0 3 0 1.5 1.5 0 1 0-3 0',
  key: 'M2 8a2.5 2.5 0 1 0 5 0 2.5 2.5 0 1 0-5 0M7 8h7v2.5M11 8v2',
  partition: 'M2.5 2.5h4v4h-4zM9.5 2.5h4v4h-4zM2.5 9.5h4v4h-4zM9.5 9.5h4v4h-4z',
  lock: 'M3.5 7h9v6.5h-9zM5.5 7V5a2.5 2.5 0 0 1 5 0v2',
  refresh: 'M13 8a5 5 0 1 1-1.6-3.7L13 6M13 2.5V6H9.5',
  run: 'M5 3l8 5-8 5z',
  stop: 'M4 4h8v8H4z',
  download: 'M8 2.5V10M5 7.5l3 3 3-3M3 13.5h10',
  history: 'M2.5 8a5.5 5.5 0 1 0 11 0 5.5 5.5 0 1 0-11 0M8 5v3l2 1.5',
  add: 'M8 3.5v9M3.5 8h9',
  subtract: 'M3.5 8h9',
  close: 'M4.5 4.5l7 7M11.5 4.5l-7 7',
  check: 'M3.5 8.5l3 3 6-7',
  deny: 'M2.5 8a5.5 5.5 0 1 0 11 0 5.5 5.5 0 1 0-11 0M4.2 4.2l7.6 7.6',
  partly: 'M2.5 8a5.5 5.5 0 1 0 11 0 5.5 5.5 0 1 0-11 0M8 2.5v11M6 3v10M4 4.5v7',
  warning: 'M8 2.5l6 11H2zM8 6.5v3M8 11.5v.1',
  light:
    'M5.5 8a2.5 2.5 0 1 0 5 0 2.5 2.5 0 1 0-5 0M8 1.5V3M8 13v1.5M1.5 8H3M13 8h1.5M3.4 3.4l1 1M11.6 11.6l1 1M3.4 12.6l1-1M11.6 4.4l1-1',
  dark: 'M13.5 9.5a5.7 5.7 0 1 1-7-7 4.5 4.5 0 0 0 7 7z',
  sidebar: 'M2 3h12v10H2zM6 3v10',
  keyboard: 'M1.5 4h13v8h-13zM4 6.5h.1M6.7 6.5h.1M9.3 6.5h.1M12 6.5h-.1M5 9.5h6',
  leave: 'M6.5 2.5H3v11h3.5M7 8h7M11.5 5.5 14 8l-2.5 2.5',
} as const;

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
