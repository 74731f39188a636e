import { pino } from 'pino';
import { usesCluster } from './engine.ts';

const FAULT = 'the engine found fault with a query';

/** A query that a cluster finds fault with can still get the right answer, by a slow way. Only the log shows that. */
export function watchedLog() {
  const shownLevel = process.env.SLUICE_LOG_LEVEL;
  const faults: string[] = [];
  const write = (line: string) => {
    if (line.includes(FAULT)) faults.push(line);
    if (shownLevel) process.stderr.write(line);
  };
  return {
    log: pino({ level: shownLevel ?? (usesCluster ? 'warn' : 'silent') }, { write }),
    requireNoFaults() {
      if (faults.length > 0) throw new Error(faults.join(''));
    },
  };
}
