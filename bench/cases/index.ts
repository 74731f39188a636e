import type { Finding } from '../support/report.ts';
import type { Stand } from '../support/stand.ts';
import { analytics } from './analytics.ts';
import { batches } from './batches.ts';
import { copyIn } from './copy-in.ts';
import { crowding, idleConnections } from './crowding.ts';
import { growth } from './growth.ts';
import { inserts } from './inserts.ts';
import { largeResults, slowReader } from './large-results.ts';
import { lookUps, resultCache } from './look-ups.ts';
import { smallStatements } from './small-statements.ts';
import { startUp } from './start-up.ts';
import { subscriberLatency, tableWriter } from './streaming.ts';
import { timeSeries } from './time-series.ts';
import { updates } from './updates.ts';

/** A case asks the stand for what it needs, checks the answers that it times, and yields the rows of the report. */
export type Case = (stand: Stand) => AsyncIterable<Finding>;

/** By the names that `--cases` takes, in the order of the report. */
export const CASES: Record<string, Case> = {
  analytics,
  series: timeSeries,
  results: largeResults,
  'look-ups': lookUps,
  copy: copyIn,
  inserts,
  batches,
  updates,
  writer: tableWriter,
  subscriber: subscriberLatency,
  small: smallStatements,
  cache: resultCache,
  crowding,
  idle: idleConnections,
  start: startUp,
  'slow-reader': slowReader,
  growth,
};
