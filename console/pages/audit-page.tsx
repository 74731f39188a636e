import { useEffect, useState } from 'preact/hooks';
import { changeOptions, type RouteOptions } from '../app/router.ts';
import { useWorkspace } from '../app/workspace.ts';
import { useLoad } from '../state/use-load.ts';
import { Button } from '../ui/button.tsx';
import { plainOptions, Search, Select } from '../ui/choices.tsx';
import { reportFailure } from '../ui/dialog.tsx';
import { saveResponse } from '../ui/download.ts';
import { formatCount, formatMoment } from '../ui/format.ts';
import { Page } from '../ui/page.tsx';
import { Awaited, Badge, type Tone } from '../ui/states.tsx';
import { SqlText, Table, type TableColumn } from '../ui/table.tsx';

type AuditEntry = Readonly<
  Record<'logged_at' | 'category' | 'action' | 'occurrences' | 'total', string> &
    Record<
      'user_name' | 'role_name' | 'client_address' | 'object_type' | 'object_name' | 'detail' | 'statement',
      string | null
    >
>;

const PAGE_SIZE = 100;
const TYPING_MS = 250;
const TONES: Readonly<Record<string, Tone | undefined>> = {
  change: 'info',
  refusal: 'warn',
  failed_login: 'bad',
  login: undefined,
  import: 'good',
};
const PERIODS = ['60 minutes', '24 hours', '7 days', '30 days'];

const MATCHING = `
  FROM sluice.audit_log
  WHERE ($1 = '' OR category = $1)
    AND ($2 = '' OR starts_with(lower(user_name), lower($2)) OR starts_with(lower(role_name), lower($2)))
    AND ($3 = '' OR strpos(lower(concat_ws(' ', action, object_type, object_name, detail, statement, client_address)), lower($3)) > 0)
    AND ($4::interval IS NULL OR logged_at >= now() - $4::interval)`;

/** One statement's entries share a time, and must keep their places from page to page. */
const NEWEST_FIRST = 'ORDER BY logged_at DESC, process_id, object_name, action, detail';

const COLUMNS: readonly TableColumn<AuditEntry>[] = [
  { title: 'When', show: ({ logged_at }) => <time title={logged_at}>{formatMoment(logged_at)}</time> },
  {
    title: 'What',
    show: ({ category, action, occurrences }) => (
      <>
        <Badge tone={TONES[category]}>
          {category === 'change' || action === 'overflow' ? action : category.replace('_', ' ')}
        </Badge>
        {occurrences !== '1' && <span class="muted"> ×{occurrences}</span>}
      </>
    ),
  },
  {
    title: 'User',
    show: ({ user_name, role_name }) =>
      role_name && user_name && role_name !== user_name ? `${user_name} as ${role_name}` : user_name,
  },
  { title: 'From', show: ({ client_address }) => <span class="muted">{client_address}</span> },
  {
    title: 'Object',
    show: ({ object_type, object_name }) => (
      <>
        <span class="muted">{object_type}</span> {object_name}
      </>
    ),
  },
  {
    title: 'Detail and statement',
    look: 'wide',
    show: ({ detail, statement }) => (
      <>
        {detail && <p>{detail}</p>}
        <div class="muted">
          <SqlText sql={statement} />
        </div>
      </>
    ),
  },
];

export function AuditPage({ options }: { options: RouteOptions }) {
  const { lookups } = useWorkspace();
  const { category = '', user = '', text = '', period = '' } = useSettled(options);
  const params = [category, user, text, period || null];
  const filter = JSON.stringify(params);
  // Later pages count from the first one's newest entry, so that new entries do not shift them.
  const [place, setPlace] = useState({ filter, skipped: 0, newest: 'infinity' });
  const { skipped, newest } = place.filter === filter && place.skipped > 0 ? place : { skipped: 0, newest: 'infinity' };
  const sql = `SELECT *, count(*) OVER () AS total ${MATCHING} AND logged_at <= $5 ${NEWEST_FIRST} LIMIT ${PAGE_SIZE} OFFSET $6`;
  const loading = useLoad(
    () => lookups.records<AuditEntry>(sql, ...params, newest, String(skipped)),
    `${filter} ${skipped}`,
  );

  const download = async (): Promise<void> => {
    const query = { sql: `SELECT * ${MATCHING} ${NEWEST_FIRST}`, params, format: 'spreadsheet' } as const;
    await saveResponse(await lookups.connection.query(query), 'audit-log');
  };
  const turn = (pages: number, [first]: readonly AuditEntry[]): void =>
    setPlace({
      filter,
      skipped: skipped + pages * PAGE_SIZE,
      newest: skipped === 0 && first ? first.logged_at : newest,
    });
  const controls = !loading.failure?.isRefusal && (
    <>
      <Select
        label="Category"
        value={options.category ?? ''}
        options={[['', 'All'], ...plainOptions(Object.keys(TONES))]}
        onChange={(value) => changeOptions({ category: value })}
      />
      <Select
        label="Period"
        value={options.period ?? ''}
        options={[['', 'Any time'], ...PERIODS.map((span): [string, string] => [span, `Last ${span}`])]}
        onChange={(value) => changeOptions({ period: value })}
      />
      <Search label="User" value={options.user ?? ''} onInput={(value) => changeOptions({ user: value })} />
      <Search label="Object or text" value={options.text ?? ''} onInput={(value) => changeOptions({ text: value })} />
      <Button icon="refresh" hint="Refresh" onClick={loading.reload} />
      <Button icon="download" onClick={() => reportFailure(download())}>
        Download CSV
      </Button>
    </>
  );
  return (
    <Page title="Audit log" controls={controls}>
      <Awaited loading={loading}>
        {(entries) => (
          <>
            <Pager skipped={skipped} entries={entries} onTurn={(pages) => turn(pages, entries)} />
            <Table label="Audit log" items={entries} columns={COLUMNS} empty="No entry matches" />
          </>
        )}
      </Awaited>
    </Page>
  );
}

function Pager({
  skipped,
  entries,
  onTurn,
}: {
  skipped: number;
  entries: readonly AuditEntry[];
  onTurn(pages: number): void;
}) {
  const total = Number(entries[0]?.total ?? 0);
  const last = skipped + entries.length;
  if (last === 0) return null;
  return (
    <div class="actions">
      <span class="grow muted">
        {formatCount(skipped + 1)} to {formatCount(last)} of {formatCount(total)}, newest first
      </span>
      <Button isDisabled={skipped === 0} onClick={() => onTurn(-1)}>
        Newer
      </Button>
      <Button isDisabled={last >= total} onClick={() => onTurn(1)}>
        Older
      </Button>
    </div>
  );
}

/** The value once the user has stopped typing. */
function useSettled<Value>(value: Value): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), TYPING_MS);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}
