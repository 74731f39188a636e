import type { Logger } from 'pino';
import { required } from '../../errors/assert.ts';
import { type Notice, SqlError, toSqlError } from '../../errors/sql-error.ts';
import { FIRST_CATALOG } from '../../metastore/bootstrap.ts';
import { ROOT_OID } from '../../metastore/objects.ts';
import { allRoles, isLastingSuperuser } from '../../metastore/roles.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import type { LocalClient, LocalStartup } from '../../session/local/local-client.ts';
import type { LocalSession } from '../../session/local/local-session.ts';
import { type ScriptStatement, splitScript } from '../../sql/parse/split-script.ts';
import type { Script } from './script-file.ts';

export interface ScriptRequest {
  readonly script: Script;
  readonly isInit: boolean;
  /** Then a statement that would write is passed over: its effects come from the primary. */
  readonly isOnReplica: boolean;
  readonly signal: AbortSignal;
  readonly log: Logger;
}

/** Runs the statements one by one, as psql does with a file. False if an error, which it logs, has ended it early. */
export function runScript(client: LocalClient, snapshot: Snapshot, request: ScriptRequest): Promise<boolean> {
  return new ScriptRun(request).run(client, snapshot);
}

class ScriptRun {
  private current: ScriptStatement = { text: '', line: 1, firstLine: 1 };

  constructor(private readonly request: ScriptRequest) {}

  async run(client: LocalClient, snapshot: Snapshot): Promise<boolean> {
    const { script, log } = this.request;
    log.info({ file: script.file }, `running the script ${script.file}`);
    try {
      await client.within(this.startup(snapshot), (session) => this.runStatements(session));
      return true;
    } catch (thrown) {
      const { code, message, fields } = toSqlError(thrown);
      const { detail, hint, position } = fields;
      const line = position === undefined ? this.current.line : lineAt(this.current, position);
      const { file } = script;
      log.error({ file, line, code, detail, hint }, `${file}:${line}: ${message}; the rest of the script is skipped`);
      return false;
    }
  }

  private async runStatements(session: LocalSession): Promise<void> {
    const { script, isOnReplica, signal } = this.request;
    let transactionStart = this.current;
    for (const statement of splitScript(script.text)) {
      this.current = statement;
      if (session.transactionStatus === 'idle') transactionStart = statement;
      await session.run(statement.text, { signal }).catch((error: SqlError) => {
        const isWrite =
          error.condition === 'read_only_sql_transaction' || error.condition === 'in_failed_sql_transaction';
        if (!isOnReplica || !isWrite) throw error;
        this.report({ severity: 'INFO', message: 'left to the primary' });
      });
    }
    if (session.transactionStatus === 'idle') return;
    this.current = transactionStart;
    throw new SqlError('active_sql_transaction', 'the transaction that begins here has no end, and was rolled back');
  }

  private startup(snapshot: Snapshot): LocalStartup {
    const { script, isInit } = this.request;
    const catalog = snapshot.named(ROOT_OID, FIRST_CATALOG, 'catalog') ?? snapshot.children(ROOT_OID, 'catalog')[0];
    return {
      door: 'start-up script',
      purpose: script.file,
      role: required(allRoles(snapshot).find(isLastingSuperuser), 'a superuser').oid,
      catalog: catalog?.oid ?? FIRST_CATALOG,
      initScript: isInit ? script.digest : undefined,
      onNotice: (notice) => this.report(notice),
    };
  }

  private report({ severity, message }: Pick<Notice, 'severity' | 'message'>): void {
    const { script, log } = this.request;
    const { line } = this.current;
    log[severity === 'WARNING' ? 'warn' : 'info']({ file: script.file, line }, `${script.file}:${line}: ${message}`);
  }
}

function lineAt({ text, firstLine }: ScriptStatement, position: number): number {
  const before = Array.from(text.trimEnd()).slice(0, position - 1);
  return firstLine + before.filter((character) => character === '\n').length;
}
