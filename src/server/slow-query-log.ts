import type { Logger } from 'pino';
import type { Database } from '../changes/transaction.ts';
import type { SlowStep, SlowStepWatch } from '../session/statement-statistics.ts';
import { redactPasswords } from '../sql/parse/redact.ts';

export const MAX_LOGGED_QUERY_CHARACTERS = 4000;

/** Parameters and the messages of errors are left out, since either can hold any value. */
export function slowQueryLog(
  thresholdMs: number | undefined,
  database: Pick<Database, 'snapshot'>,
  log: Logger,
): SlowStepWatch | undefined {
  if (thresholdMs === undefined || !log.isLevelEnabled('warn')) return undefined;
  const report = ({ step, elapsedMs, code, backend }: SlowStep): void => {
    const entry = {
      durationMs: Math.round(elapsedMs * 1000) / 1000,
      step,
      pid: backend.processId,
      user: database.snapshot().find(backend.role)?.name,
      catalog: database.snapshot().find(backend.catalog)?.name,
      client: backend.endpoints.clientAddress,
      application: backend.applicationName || undefined,
      code,
      // Masked before it is cut, because a cut can take away what shows a string to be a password.
      query: shortened(redactPasswords(backend.query?.text ?? '')),
    };
    log.warn(entry, 'slow query');
  };
  return { thresholdMs, report };
}

function shortened(text: string): string {
  return text.length > MAX_LOGGED_QUERY_CHARACTERS ? `${text.slice(0, MAX_LOGGED_QUERY_CHARACTERS)}...` : text;
}
