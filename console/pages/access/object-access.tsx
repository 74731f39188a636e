import { useState } from 'preact/hooks';
import { linkTo } from '../../app/router.ts';
import { type CatalogObject, isRelation } from '../../catalog/objects.ts';
import { Checkbox, Search } from '../../ui/choices.tsx';
import { Table, type TableColumn } from '../../ui/table.tsx';
import { GrantsTable } from './grants-table.tsx';
import type { Grant, RoleAccess } from './queries.ts';
import { SECURABLES, signatureOf } from './subject.ts';
import { Reasons, VerdictLegend, VerdictMark, verdictOf } from './verdict.tsx';

interface ObjectAccessProps {
  readonly object: CatalogObject;
  readonly access: readonly RoleAccess[];
  readonly grants: readonly Grant[];
  readonly isPartial: boolean;
}

export function ObjectAccess({ object, access, grants, isPartial }: ObjectAccessProps) {
  const { privileges } = SECURABLES[object.kind];
  const [picked, setPicked] = useState('');
  const [filter, setFilter] = useState('');
  const [showsAll, setShowsAll] = useState(false);
  const explained = privileges.includes(picked) ? picked : (privileges[0] ?? '');
  const isConcerned = (role: RoleAccess): boolean =>
    privileges.some((name) => verdictOf(role, name).outcome !== 'none');
  const shown = access.filter((role) =>
    filter ? role.name.toLowerCase().includes(filter.toLowerCase()) : showsAll || isConcerned(role),
  );

  const columnOf = (privilege: string): TableColumn<RoleAccess> => ({
    title: privilege,
    look: 'centre',
    heading: (
      <button
        type="button"
        class="privilege"
        title="Show why"
        aria-pressed={privilege === explained}
        onClick={() => setPicked(privilege)}
      >
        {privilege}
      </button>
    ),
    show: (role) => {
      const { outcome, reasons } = verdictOf(role, privilege);
      return <VerdictMark outcome={outcome} title={reasons.map(({ decided_by }) => decided_by).join('\n')} />;
    },
  });
  const columns: TableColumn<RoleAccess>[] = [
    {
      title: 'Role',
      show: ({ name, kind }) => (
        <>
          <a href={linkTo({ page: 'access', options: { role: name } })}>{kind === 'everyone' ? 'PUBLIC' : name}</a>{' '}
          <span class="muted">{kind}</span>
        </>
      ),
    },
    ...privileges.map(columnOf),
    { title: `Why (${explained})`, look: 'wide', show: (role) => <Reasons verdict={verdictOf(role, explained)} /> },
  ];

  const isScope = ['server', 'catalog', 'schema'].includes(object.kind);
  return (
    <>
      <header>
        <h2>
          Who can reach{' '}
          {object.kind === 'server' ? (
            'the whole server'
          ) : (
            <>
              {object.kind} <code>{signatureOf(object)}</code>
            </>
          )}
        </h2>
        <div class="controls">
          <Checkbox isChecked={showsAll} onChange={setShowsAll}>
            Also roles without access
          </Checkbox>
          <Search label="Find a role" value={filter} onInput={setFilter} />
        </div>
      </header>
      {isPartial && (
        <p class="banner">You see only yourself, your groups and PUBLIC. Seeing other roles takes CREATEROLE.</p>
      )}
      <Table
        label="Who can reach it"
        items={shown}
        columns={columns}
        empty={filter ? 'No role matches' : 'None of these roles has access'}
      />
      <VerdictLegend />
      {isScope && (
        <p class="muted">
          This is what holds for the whole {object.kind}. An object in it can have grants and denies of its own.
        </p>
      )}
      {isRelation(object) && (
        <p class="muted">A view or function view can pass its rows on, with the rights of its owner.</p>
      )}
      <h2>Grants and denies that bear on it</h2>
      <GrantsTable grants={grants} />
    </>
  );
}
