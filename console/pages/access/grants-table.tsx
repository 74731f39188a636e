import { Badge, type Tone } from '../../ui/states.tsx';
import { Table, type TableColumn } from '../../ui/table.tsx';
import type { Grant } from './queries.ts';

const TONES: Readonly<Record<string, Tone>> = { GRANT: 'good', DENY: 'bad', REVOKE: 'warn', OWNER: 'info' };

const COLUMNS: readonly TableColumn<Grant>[] = [
  { title: 'Effect', show: ({ effect }) => <Badge tone={TONES[effect]}>{effect}</Badge> },
  {
    title: 'Privilege',
    show: ({ privilege, column_name }) => (column_name ? `${privilege} (${column_name})` : privilege),
  },
  { title: 'To', show: ({ grantee }) => grantee },
  {
    title: 'On',
    look: 'wide',
    show: ({ object_kind, object }) => (
      <>
        <span class="muted">{object_kind}</span> <code>{object}</code>
      </>
    ),
  },
  { title: 'Can pass it on', show: ({ is_grantable }) => is_grantable === 'YES' && 'Yes' },
  { title: 'By', show: ({ grantor }) => grantor },
];

export function GrantsTable({ grants }: { grants: readonly Grant[] }) {
  return <Table label="Grants and denies" items={grants} columns={COLUMNS} empty="No grants or denies" />;
}
