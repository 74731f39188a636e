// Clients of several gateways race each other, and the tables must end as the acknowledged statements say.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { newEngineUrl, startGateway } from './support.ts';

const GATEWAYS = Number(process.env.GATEWAYS ?? 2);
const STEPS_PER_CLIENT = Number(process.env.STEPS_PER_CLIENT ?? 25);
const SEED = Number(process.env.SEED ?? 13);
const CLIENTS_PER_GATEWAY = 3;
const ACCOUNTS = 3;

const step = fc.record({
  kind: fc.constantFrom('add', 'transfer', 'abandon', 'own', 'disown', 'refer', 'draw', 'audit', 'define'),
  first: fc.nat(ACCOUNTS - 1),
  second: fc.nat(ACCOUNTS - 1),
  amount: fc.integer({ min: 1, max: 9 }),
});

test('no update is lost, no key is doubled or orphaned, and no read is stale', async () => {
  const url = await newEngineUrl();
  const gateways = await Promise.all(Array.from({ length: GATEWAYS }, () => startGateway(url)));
  await gateways[0].sql(`
    CREATE TABLE account (id int PRIMARY KEY, balance int);
    INSERT INTO account SELECT generate_series(0, ${ACCOUNTS - 1}), 0;
    CREATE TABLE total AS SELECT 0 AS n;
    CREATE TABLE parent (id int PRIMARY KEY);
    CREATE TABLE child (parent int REFERENCES parent ON DELETE CASCADE);
    CREATE TABLE drawn (id serial)`);
  const model = { balances: Array(ACCOUNTS).fill(0), owned: Array(ACCOUNTS).fill(0), total: 0, drawn: [], tables: [] };
  const tolerating = (code: string) => (error) => {
    if (error.code !== code) throw error;
  };

  async function perform(sql, { kind, first, second, amount }) {
    const move = (id: number, by: number) => sql(`UPDATE account SET balance = balance + ${by} WHERE id = ${id}`);
    if (kind === 'add') {
      await sql('UPDATE total SET n = n + 1');
      model.total++;
    } else if (kind === 'transfer' || kind === 'abandon') {
      const [low, high] = [Math.min(first, second), Math.max(first, second)];
      await sql('BEGIN');
      await move(low, amount);
      await move(high, -amount);
      await sql(kind === 'transfer' ? 'COMMIT' : 'ROLLBACK');
      if (kind === 'abandon') return;
      model.balances[low] += amount;
      model.balances[high] -= amount;
    } else if (kind === 'own') {
      await sql(`INSERT INTO parent VALUES (${first})`).then(() => model.owned[first]++, tolerating('23505'));
    } else if (kind === 'disown') {
      const removed = await sql(`DELETE FROM parent WHERE id = ${first} RETURNING id`);
      model.owned[first] -= removed.length;
    } else if (kind === 'refer') {
      await sql(`INSERT INTO child VALUES (${first})`).catch(tolerating('23503'));
    } else if (kind === 'draw') {
      model.drawn.push(...(await sql('INSERT INTO drawn DEFAULT VALUES RETURNING id')));
    } else if (kind === 'define') {
      await sql(`CREATE TABLE made${amount} (n int)`).then(
        () => model.tables.push(`made${amount}`),
        tolerating('42P07'),
      );
    } else {
      const acknowledged = model.total;
      const [[total, sum, orphans]] = await sql(`SELECT ARRAY[(TABLE total), (SELECT sum(balance) FROM account),
        (SELECT count(*) FROM child WHERE parent NOT IN (TABLE parent))]::int[]`);
      expect(total).toBeGreaterThanOrEqual(acknowledged);
      expect([sum, orphans]).toEqual([0, 0]);
    }
  }

  const script = fc.array(step, { minLength: STEPS_PER_CLIENT, maxLength: STEPS_PER_CLIENT });
  const scripts = fc.sample(script, { seed: SEED, numRuns: GATEWAYS * CLIENTS_PER_GATEWAY, unbiased: true });
  await Promise.all(
    scripts.map(async (steps, index) => {
      const sql = await gateways[index % GATEWAYS].connect();
      for (const next of steps) await perform(sql, next);
    }),
  );

  expect(new Set(model.drawn).size).toBe(model.drawn.length);
  for (const { sql } of gateways) {
    expect(await sql('SELECT balance FROM account ORDER BY id')).toEqual(model.balances);
    expect(await sql('TABLE total')).toEqual([model.total]);
    expect(await sql('SELECT (SELECT count(*)::int FROM parent WHERE id = a.id) FROM account a ORDER BY id')).toEqual(
      model.owned,
    );
    expect(await sql('SELECT count(*)::int FROM child WHERE parent NOT IN (TABLE parent)')).toEqual([0]);
    expect(await sql('SELECT id FROM drawn ORDER BY id')).toEqual(model.drawn.sort((left, right) => left - right));
    expect(await sql("SELECT relname FROM pg_class WHERE relname LIKE 'made_' ORDER BY 1")).toEqual(
      model.tables.sort(),
    );
  }
});
