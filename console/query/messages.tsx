import type { Failure } from '../api/failure.ts';
import { type Place, placeOf, type SqlEditor } from '../editor/sql-editor.ts';
import { Button } from '../ui/button.tsx';
import { formatCount } from '../ui/format.ts';
import { Badge, FailureBox, ReportText } from '../ui/states.tsx';
import type { Message, Run } from './run.ts';

const MAX_SHOWN_MESSAGES = 2000;
/** Of a long line, so many characters are shown on each side of a mistake. */
const CONTEXT = 60;

export function Messages({ messages }: { messages: readonly Message[] }) {
  const earlier = Math.max(0, messages.length - MAX_SHOWN_MESSAGES);
  return (
    <ol class="messages" aria-label="Messages">
      {earlier > 0 && <li class="muted">{formatCount(earlier)} earlier messages are not shown.</li>}
      {messages.slice(earlier).map((message) => (
        <li key={message}>
          {'tag' in message ? (
            <code>{message.tag}</code>
          ) : (
            <>
              <Badge tone={message.notice.severity === 'WARNING' ? 'warn' : 'info'}>{message.notice.severity}</Badge>
              <div>
                <ReportText report={message.notice} />
              </div>
            </>
          )}
        </li>
      ))}
    </ol>
  );
}

/** So that a warning is not missed behind a result. */
export function FirstWarning({ messages }: { messages: readonly Message[] }) {
  const notices = messages.flatMap((message) => ('notice' in message ? message.notice : []));
  const warning = notices.find(({ severity }) => severity === 'WARNING');
  return warning ? <p class="banner">Warning: {warning.message}</p> : null;
}

export function RunFailure({ run, failure, editor }: { run: Run; failure: Failure; editor: SqlEditor }) {
  const { position } = failure.report;
  const place = position === undefined ? undefined : placeOf(run.excerpt, position);
  const followsOthers = run.messages.some((message) => 'tag' in message) && !run.onlyReads;
  return (
    <FailureBox failure={failure}>
      {place && <Pointer text={run.excerpt.whole} place={place} onGo={() => editor.select(place)} />}
      {followsOthers && (
        <p class="muted">The earlier statements of this run are undone, unless a COMMIT followed them.</p>
      )}
    </FailureBox>
  );
}

function Pointer({ text, place: { from, to }, onGo }: { text: string; place: Place; onGo(): void }) {
  const lines = text.slice(0, from).split('\n');
  const before = lines.at(-1) ?? '';
  const [rest = ''] = text.slice(from, to + CONTEXT).split('\n');
  return (
    <div class="pointer">
      <Button hint="Go there" onClick={onGo}>
        Line {lines.length}, column {[...before].length + 1}
      </Button>
      <code>
        {before.slice(-CONTEXT).trimStart()}
        <mark>{rest.slice(0, to - from)}</mark>
        {rest.slice(to - from)}
      </code>
    </div>
  );
}
