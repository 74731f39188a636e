// What stands in the place of data: a failure, a wait, or nothing.
import type { ComponentChildren } from 'preact';
import type { Failure, Report } from '../api/failure.ts';
import type { Loading } from '../state/use-load.ts';
import { Button } from './button.tsx';
import { Icon } from './icon.tsx';
import { classes } from './style.ts';

export function FailureBox({ failure, children }: { failure: Failure; children?: ComponentChildren }) {
  const { isRefusal, isCancel, report } = failure;
  return (
    <div class={classes('failure-box', (isRefusal || isCancel) && 'mild')} role="alert">
      <Icon name={isRefusal ? 'lock' : 'warning'} />
      <div class="grow">
        <strong>{isRefusal ? 'Refused' : isCancel ? 'Cancelled' : 'Error'}</strong>
        {report.code && <code class="muted"> {report.code}</code>}
        <ReportText report={report} />
        {children}
      </div>
    </div>
  );
}

export function ReportText({ report: { message, detail, hint, context } }: { report: Report }) {
  return (
    <>
      <p class="wrapped">{message}</p>
      {detail && <p class="wrapped muted">{detail}</p>}
      {hint && <p class="wrapped muted">Hint: {hint}</p>}
      {context && <p class="wrapped muted">Context: {context}</p>}
    </>
  );
}

export function Empty({ title, children }: { title: string; children?: ComponentChildren }) {
  return (
    <div class="empty">
      <strong>{title}</strong>
      {children}
    </div>
  );
}

interface AwaitedProps<Value> {
  readonly loading: Loading<Value>;
  readonly children: (value: Value) => ComponentChildren;
}

export function Awaited<Value>({ loading: { value, failure, reload }, children }: AwaitedProps<Value>) {
  if (failure) {
    return (
      <FailureBox failure={failure}>
        <Button onClick={reload}>Try again</Button>
      </FailureBox>
    );
  }
  return value === undefined ? <p class="empty waiting">Loading…</p> : children(value);
}

export type Tone = 'good' | 'bad' | 'warn' | 'info';

export function Badge({ tone, children }: { tone?: Tone; children: ComponentChildren }) {
  return <span class={classes('badge', tone)}>{children}</span>;
}
