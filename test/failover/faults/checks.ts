// What must hold of the acknowledged writes. Each check gives its problems.
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { SluiceProcess } from '../../support/sluice-process.ts';
import type { Acknowledged } from './writers.ts';

/** No primary acknowledges a write that was sent after a later primary's first answer, and no two share an epoch. */
export function overlaps(writes: readonly Acknowledged[]): string[] {
  const firstAnswers = new Map<number, number>();
  const owners = new Map<number, string>();
  const problems: string[] = [];
  for (const { epoch, server, answeredAt } of writes) {
    if (!firstAnswers.has(epoch)) firstAnswers.set(epoch, answeredAt);
    if (server && !owners.has(epoch)) owners.set(epoch, server);
    if (server && owners.get(epoch) !== server) problems.push(`two gateways acknowledged writes in epoch ${epoch}`);
  }
  for (const [later, answeredAt] of firstAnswers) {
    const late = writes.filter(({ epoch, sentAt }) => epoch < later && sentAt > answeredAt);
    if (late.length > 0) problems.push(`an old primary acknowledged ${late.length} writes after epoch ${later} began`);
  }
  return problems;
}

export function repeatedTurns(writes: readonly Acknowledged[]): string[] {
  const repeats = writes.length - new Set(writes.map(({ turn }) => turn)).size;
  return repeats > 0 ? [`${repeats} turns were acknowledged twice`] : [];
}

/** What asynchronous replication loses must be in a file of the gateway that had it. */
export async function missingFromFiles(lost: readonly Acknowledged[], servers: readonly SluiceProcess[]) {
  const lines = new Set<string>();
  for (const { dataDirectory } of servers) {
    const folder = join(dataDirectory, 'unreplicated');
    for (const name of await readdir(folder).catch(() => [])) {
      for (const line of (await readFile(join(folder, name), 'utf8')).split('\n')) lines.add(line);
    }
  }
  const missing = lost.filter(
    ({ id, turn, epoch }) =>
      !lines.has(`INSERT INTO main.public.ledger (id, turn, epoch) VALUES ('${id}', '${turn}', '${epoch}');`),
  );
  return missing.length > 0 ? [`${missing.length} acknowledged writes are neither on the primary nor in a file`] : [];
}
