// Random histories of grants, denies, revokes and memberships, against a model that shares no code with the server.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { useServer } from '../session/server.ts';
import { outcomeOf, REFUSED } from './support.ts';

const { connect } = useServer();

/** A role can join only those after it, so there are no cycles. */
const ROLES = ['ann', 'bob', 'inner_group', 'outer_group'];
const TABLES = ['c.s.t', 'c.s.u', 'c.r.t'];
const SCOPES = ['c', 'c.s', 'c.r', ...TABLES];
const SCOPE_WORDS = ['CATALOG', 'SCHEMA', 'TABLE'];
const PRIVILEGES = { READ: ['select'], INSERT: ['insert'], DELETE: ['delete'], WRITE: ['insert', 'update', 'delete'] };
const PROBES = {
  select: (table: string) => `SELECT a FROM ${table}`,
  insert: (table: string) => `INSERT INTO ${table} SELECT 1 WHERE false`,
  update: (table: string) => `UPDATE ${table} SET a = 1`,
  delete: (table: string) => `DELETE FROM ${table}`,
};

const accessStep = fc.record({
  verb: fc.constantFrom('GRANT', 'GRANT', 'DENY', 'REVOKE'),
  name: fc.constantFrom(...(Object.keys(PRIVILEGES) as (keyof typeof PRIVILEGES)[])),
  scope: fc.constantFrom(...SCOPES),
  grantee: fc.constantFrom(...ROLES, 'public'),
  spelling: fc.constantFrom('words', 'name', 'function'),
});
const membershipStep = fc
  .record({ joins: fc.boolean(), pair: fc.subarray(ROLES, { minLength: 2, maxLength: 2 }) })
  .map(({ joins, pair: [member = '', group = ''] }) => ({ joins, member, group }));

type ValueOf<Source> = Source extends fc.Arbitrary<infer Value> ? Value : never;
type Step = ValueOf<typeof accessStep> | ValueOf<typeof membershipStep>;

class Model {
  private readonly facts = new Set<string>();

  apply(step: Step) {
    if ('joins' in step) {
      this.facts[step.joins ? 'add' : 'delete'](`${step.member} in ${step.group}`);
      return;
    }
    for (const privilege of PRIVILEGES[step.name]) {
      const fact = `${step.grantee} ${privilege} ${step.scope}`;
      if (step.verb !== 'REVOKE') this.facts.add(`${step.verb} ${fact}`);
      else for (const verb of ['GRANT', 'DENY']) this.facts.delete(`${verb} ${fact}`);
    }
  }

  allows(role: string, privilege: string, table: string) {
    const scopes = SCOPES.filter((scope) => `${table}.`.startsWith(`${scope}.`));
    const has = (verb: string) =>
      this.selves(role).some((self) => scopes.some((scope) => this.facts.has(`${verb} ${self} ${privilege} ${scope}`)));
    return has('GRANT') && !has('DENY');
  }

  private selves(role: string): string[] {
    const groups = ROLES.filter((group) => this.facts.has(`${role} in ${group}`));
    return [role, 'public', ...groups.flatMap((group) => this.selves(group))];
  }
}

function sqlOf(step: Step) {
  if ('joins' in step)
    return step.joins ? `GRANT ${step.group} TO ${step.member}` : `REVOKE ${step.group} FROM ${step.member}`;
  const { verb, name, scope, grantee, spelling } = step;
  const word = SCOPE_WORDS[scope.split('.').length - 1];
  if (spelling === 'function') return `${verb}("${grantee}", ${word}_${name}, "${scope}")`;
  const access = spelling === 'name' ? `${word}_${name} ON ${scope}` : `${PRIVILEGES[name].join()} ON ${word} ${scope}`;
  return `${verb} ${access} ${verb === 'REVOKE' ? 'FROM' : 'TO'} ${grantee}`;
}

describe('a history of changes', () => {
  it('leaves the access that the model gives, in statements and in has_table_privilege', async () => {
    const client = await connect();
    await client.query('CREATE CATALOG c; CREATE SCHEMA c.s; CREATE SCHEMA c.r');
    for (const table of TABLES) await client.query(`CREATE TABLE ${table} (a int)`);
    for (const role of ROLES) await client.query(`CREATE ROLE ${role}`);
    const questions = ROLES.flatMap((role) =>
      TABLES.flatMap((table) =>
        Object.entries(PROBES).map(([privilege, probe]) => ({ role, table, privilege, probe })),
      ),
    );
    const inquiry = `SELECT has_table_privilege(r, t, p) AS holds
      FROM unnest($1::name[], $2::text[], $3::text[]) WITH ORDINALITY AS q (r, t, p, n) ORDER BY n`;
    const columns = (['role', 'table', 'privilege'] as const).map((key) => questions.map((question) => question[key]));
    const steps = fc.array(fc.oneof({ arbitrary: accessStep, weight: 3 }, membershipStep), {
      maxLength: 25,
      size: 'max',
    });

    const property = fc.asyncProperty(
      steps,
      fc.subarray(questions, { minLength: 5, maxLength: 5 }),
      async (history, probed) => {
        const model = new Model();
        for (const step of history) model.apply(step);
        try {
          await client.query(['BEGIN', ...history.map(sqlOf), 'SAVEPOINT probing'].join(';'));
          const { rows } = await client.query(inquiry, columns);
          expect(rows.map(({ holds }) => holds)).toEqual(
            questions.map((one) => model.allows(one.role, one.privilege, one.table)),
          );
          for (const { role, table, privilege, probe } of probed) {
            const outcome = await outcomeOf(client, `SET LOCAL ROLE ${role}; ${probe(table)}`);
            await client.query('ROLLBACK TO probing');
            expect(outcome).toBe(model.allows(role, privilege, table) ? 'allowed' : REFUSED);
          }
        } finally {
          await client.query('ROLLBACK');
        }
      },
    );
    await fc.assert(property, { seed: 4, numRuns: 40 });
  });
});
