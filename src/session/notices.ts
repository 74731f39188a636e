import type { Notice } from '../errors/sql-error.ts';
import type { Condition } from '../errors/sqlstate.ts';
import type { SessionListener } from './gateway.ts';
import type { Settings } from './settings/settings.ts';

/** The values of client_min_messages that hide each severity. */
const HIDDEN_BY: Readonly<Record<Notice['severity'], readonly string[]>> = {
  INFO: [],
  NOTICE: ['warning', 'error', 'fatal', 'panic'],
  WARNING: ['error', 'fatal', 'panic'],
};

export class Notices {
  constructor(
    private readonly listener: SessionListener,
    private readonly settings: Settings,
  ) {}

  send(notice: Notice): void {
    if (!HIDDEN_BY[notice.severity].includes(this.settings.value('client_min_messages'))) this.listener.notice(notice);
  }

  flush(): void {
    this.listener.flush?.();
  }

  warn(condition: Condition, message: string): void {
    this.send({ severity: 'WARNING', condition, message });
  }
}
