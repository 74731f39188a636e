import type { ComponentChildren } from 'preact';

interface PageProps {
  readonly title: string;
  /** Filters and buttons, beside the title. */
  readonly controls?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function Page({ title, controls, children }: PageProps) {
  return (
    <div class="page">
      <header>
        <h1>{title}</h1>
        <div class="controls">{controls}</div>
      </header>
      {children}
    </div>
  );
}
