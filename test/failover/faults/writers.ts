import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { TEST_PASSWORD } from '../../support/server.ts';
import type { SluiceProcess } from '../../support/sluice-process.ts';

const WRITERS_FOR_EACH_SERVER = 3;
const RETRY_MS = 100;
/** A lost connection has no SQLSTATE. */
const EXPECTED_CODES = /^(25006|08007|57P0[13]|40001|E[A-Z]+|undefined)$/;

/** It can be run again, if a lease ends before it is acknowledged. */
export const SCHEMA = `
  CREATE TABLE IF NOT EXISTS counter (turn int NOT NULL);
  INSERT INTO counter SELECT 0 WHERE NOT EXISTS (TABLE counter);
  CREATE TABLE IF NOT EXISTS ledger (id int PRIMARY KEY, turn int NOT NULL UNIQUE, epoch int NOT NULL)`;

/** All writes conflict, since each takes the next turn. */
const write = (id: number) => `
  WITH taken AS (UPDATE counter SET turn = turn + 1 RETURNING turn)
  INSERT INTO ledger SELECT ${id}, turn, epoch FROM taken, sluice.replication_status() RETURNING turn, epoch`;

export interface Acknowledged {
  readonly id: number;
  readonly turn: number;
  readonly epoch: number;
  /** Unknown for a write through the host list. */
  readonly server?: string;
  readonly sentAt: number;
  readonly answeredAt: number;
}

/** They write to every gateway all the time, whatever its role, so a second primary would not go unused. */
export class Writers {
  readonly acknowledged: Acknowledged[] = [];
  readonly unexpected: string[] = [];
  inDoubt = 0;
  private lastId = 0;
  private isStopped = false;
  private running: Promise<void>[] = [];

  constructor(private readonly servers: readonly SluiceProcess[]) {}

  start(): void {
    const each = (server: SluiceProcess) =>
      Array.from({ length: WRITERS_FOR_EACH_SERVER }, () => this.keepWriting(server));
    this.running = this.servers.flatMap(each);
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    await Promise.all(this.running);
  }

  /** One write by psql, which is given every gateway. Gives its epoch, or undefined if it fails. */
  async writeThroughHostList(): Promise<number | undefined> {
    const hosts = this.servers.map(({ port }) => `127.0.0.1:${port}`);
    const url = `postgres://admin:${TEST_PASSWORD}@${hosts}/main?target_session_attrs=read-write&connect_timeout=2`;
    const [id, sentAt] = [++this.lastId, performance.now()];
    const env = { PATH: process.env.PATH };
    const answer = await promisify(execFile)('psql', ['-XAtq', url, '-c', write(id)], { env }).catch((error) => {
      if (error.code === 'ENOENT') throw error;
    });
    if (!answer) return undefined;
    const [turn, epoch] = answer.stdout.trim().split('|').map(Number);
    this.acknowledged.push({ id, turn, epoch, sentAt, answeredAt: performance.now() });
    return epoch;
  }

  private async keepWriting(server: SluiceProcess): Promise<void> {
    while (!this.isStopped) {
      await this.writeUntilCut(server).catch((error) => this.noteFailure(server, error));
      await sleep(RETRY_MS);
    }
  }

  private async writeUntilCut(server: SluiceProcess): Promise<void> {
    const client = await server.connect();
    try {
      while (!this.isStopped) {
        const [id, sentAt] = [++this.lastId, performance.now()];
        try {
          const { rows } = await client.query(write(id));
          this.acknowledged.push({ id, ...rows[0], server: server.name, sentAt, answeredAt: performance.now() });
        } catch (error) {
          if (error.code !== '25006') throw error;
          await sleep(RETRY_MS);
        }
      }
    } finally {
      await client.end();
    }
  }

  private noteFailure({ name }: SluiceProcess, { code, message }): void {
    if (code === '08007') this.inDoubt++;
    if (!EXPECTED_CODES.test(String(code))) this.unexpected.push(`${name} answered a write with ${code}: ${message}`);
  }
}
