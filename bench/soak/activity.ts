import { TEST_PASSWORD } from '../../test/support/server.ts';

export const QUOTE_ROWS = 200_000;
export const ACCOUNTS = 100;
export const USER = { user: 'soaker', password: TEST_PASSWORD };

/** No activity leaves more rows than it found, so the data cannot hide a leak or pass for one. */
export const SETUP_SQL = `
  CREATE TABLE quote AS
    SELECT n, 'S' || n % 50 AS symbol, timestamp '2025-01-06' + n * interval '1 second' AS ts, n % 997 * 0.25 AS bid
    FROM generate_series(1, ${QUOTE_ROWS}) AS n;
  CREATE TABLE account (id integer PRIMARY KEY, balance bigint NOT NULL);
  INSERT INTO account SELECT n, 0 FROM generate_series(1, ${ACCOUNTS}) AS n;
  CREATE TABLE intake (batch integer, n integer, note text);
  CREATE TABLE secret (n integer);
  CREATE USER ${USER.user} PASSWORD '${USER.password}';
  GRANT ALL ON quote, account, intake TO ${USER.user};`;

export const ENDLESS_SQL = 'SELECT n, n * 2 FROM generate_series(1, 2000000000) AS n';
export const SLEEP_SQL = 'SELECT pg_sleep(600)';

export interface Scene {
  readonly port: number;
  readonly httpPort: number;
  /** Whether this client uses TLS. */
  readonly isSecure: boolean;
  /** A seeded whole number from 1 to `bound`. */
  draw(bound: number): number;
  reloadCertificate(): void;
}

/** What one client does from connecting to leaving. It throws if the server's answer is not the right one. */
export interface Activity {
  /** How often it is chosen, against the others. */
  readonly weight: number;
  run(scene: Scene): Promise<void>;
}
