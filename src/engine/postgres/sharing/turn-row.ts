import type { Oid } from '../../../types/sql-type.ts';
import { printHolders } from '../connections/membership.ts';
import { textLiteral } from '../print/literals.ts';
import type { Link } from './link.ts';

/** In case a signal is lost. */
const ASK_INTERVAL_MS = 200;

/**
 * The turn is a row and not a lock of PostgreSQL's, which a lost connection would give away while its gateway still has
 * transactions that the others know nothing of. It goes to those who ask, in order.
 */
export class TurnRow {
  /** Counts the takings, so that a pass which is repeated or held up cannot give away a later turn. */
  private taking = '0';
  private wake: () => void = () => {};

  constructor(private readonly link: Link) {}

  async take(): Promise<void> {
    const { link } = this;
    const { gateway } = link;
    for (;;) {
      const passed = new Promise<void>((resolve) => {
        this.wake = resolve;
      });
      const [row] = await link.run(
        `UPDATE presence SET asked_at = clock_timestamp() WHERE gateway = ${gateway} AND asked_at IS NULL;
         ${link.printSignal('wanted')};
         SELECT FROM turn FOR UPDATE;
         UPDATE turn SET holder = ${gateway}, taking = taking + 1
         WHERE EXISTS (SELECT FROM presence WHERE gateway = ${gateway})
           AND NOT EXISTS (SELECT FROM presence WHERE gateway = holder AND gateway <> ${gateway}) RETURNING taking`,
      );
      if (row) {
        this.taking = String(row[0]);
        return;
      }
      const timer = setTimeout(this.wake, ASK_INTERVAL_MS);
      await passed;
      clearTimeout(timer);
    }
  }

  onPassed(): void {
    this.wake();
  }

  async pass(claims: string, nextOid: Oid): Promise<void> {
    const { link } = this;
    const { gateway } = link;
    const next = `SELECT gateway FROM presence WHERE asked_at IS NOT NULL AND gateway <> ${gateway} ORDER BY asked_at LIMIT 1`;
    await link.run(
      `WITH passed AS (
         UPDATE turn SET holder = coalesce((${next}), holder), taking = taking + 1
         WHERE holder = ${gateway} AND taking = ${this.taking} RETURNING holder
       ), counted AS (
         UPDATE state SET next_oid = ${nextOid} FROM passed WHERE next_oid < ${nextOid}
       )
       UPDATE presence SET asked_at = NULL, claims = ${textLiteral(claims)} FROM passed WHERE gateway = ${gateway};
       ${link.printSignal('passed')}`,
    );
  }

  async readClaims(): Promise<Map<number, string>> {
    const rows = await this.link.run(
      `SELECT gateway, claims FROM presence WHERE claims IS NOT NULL AND gateway <> ${this.link.gateway}`,
    );
    return new Map(rows.map(([gateway, claims]) => [Number(gateway), claims as string]));
  }

  /** Whether a gateway that is still connected has had the turn. */
  async wasHeldByOthers(): Promise<boolean> {
    const isConnected = `EXISTS (${printHolders(this.link.schema, ['gateway'])})`;
    return (await this.link.run(`SELECT FROM presence WHERE claims IS NOT NULL AND ${isConnected}`)).length > 0;
  }
}
