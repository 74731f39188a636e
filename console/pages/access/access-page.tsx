import { linkTo, navigate, type RouteOptions } from '../../app/router.ts';
import { useWorkspace } from '../../app/workspace.ts';
import { SERVER } from '../../catalog/objects.ts';
import { useLoad } from '../../state/use-load.ts';
import { plainOptions, Select } from '../../ui/choices.tsx';
import { Page } from '../../ui/page.tsx';
import { Awaited, Empty } from '../../ui/states.tsx';
import { GrantsTable } from './grants-table.tsx';
import { ObjectAccess } from './object-access.tsx';
import { readObjectAccess, readRoleAccess, readRoles } from './queries.ts';
import { accessRoute, findSubject } from './subject.ts';

export function AccessPage({ options }: { options: RouteOptions }) {
  const { lookups, who } = useWorkspace();
  const roles = useLoad(() => readRoles(lookups), 'roles').value?.roles ?? [];
  const role = options.role ?? who.user;
  const controls = (
    <>
      <a href={linkTo(accessRoute(SERVER))}>The whole server</a>
      <Select
        label="By role"
        value={options.object ? '' : role}
        options={[['', 'Choose one'], ...plainOptions(roles.map(({ name }) => name))]}
        onChange={(name) => navigate({ page: 'access', options: { role: name } })}
      />
    </>
  );
  return (
    <Page title="Access" controls={controls}>
      {options.object ? (
        <AboutObject options={options} />
      ) : (
        <AboutRole role={role} isSuperuser={roles.some(({ name, kind }) => name === role && kind === 'superuser')} />
      )}
    </Page>
  );
}

function AboutObject({ options }: { options: RouteOptions }) {
  const { lookups, catalog } = useWorkspace();
  const loading = useLoad(async () => {
    const object = await findSubject(catalog, options);
    return object ? { object, ...(await readObjectAccess(lookups, object)) } : null;
  }, options.object ?? '');
  return (
    <Awaited loading={loading}>
      {(found) =>
        found ? (
          <ObjectAccess {...found} />
        ) : (
          <Empty title="There is no such object, or you cannot see it">
            <p>Choose one in the catalog.</p>
          </Empty>
        )
      }
    </Awaited>
  );
}

function AboutRole({ role, isSuperuser }: { role: string; isSuperuser: boolean }) {
  const { lookups } = useWorkspace();
  const loading = useLoad(() => readRoleAccess(lookups, role), role);
  return (
    <>
      <p class="banner info">Choose an object in the catalog to see who can reach it, and why.</p>
      <h2>
        What <code>{role}</code> owns, is granted and is denied, with its groups
      </h2>
      {isSuperuser && <p class="muted">As a superuser it reaches everything, whatever is listed here.</p>}
      <Awaited loading={loading}>{(grants) => <GrantsTable grants={grants} />}</Awaited>
    </>
  );
}
