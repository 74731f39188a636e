// The built server as a process, for the checks and benchmarks that run outside vitest.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { connectClient, TEST_PASSWORD } from './server.ts';

const COMMAND = join(import.meta.dirname, '../../dist/src/cli/sluice.cjs');
const START_TIMEOUT_MS = 300_000;
const KEPT_LOG_CHARACTERS = 20_000;

export function primaryUrl(port: number): string {
  return `postgres://admin:${TEST_PASSWORD}@127.0.0.1:${port}`;
}

/** One data folder and one port, which any number of processes serve in turn. */
export class SluiceProcess {
  /** The end of what its processes have logged. */
  log = '';
  /** Set if a process has ended without being told to. */
  crash: string | undefined;
  ready: Promise<void> = Promise.resolve();
  private child: ChildProcess | undefined;

  constructor(
    readonly name: string,
    readonly dataDirectory: string,
    readonly port: number,
    private readonly flags: readonly string[] = [],
    private readonly nodeFlags: readonly string[] = [],
  ) {}

  get pid(): number | undefined {
    return this.child?.pid;
  }

  start(moreFlags: readonly string[] = []): Promise<void> {
    const places = ['--data', this.dataDirectory, '--port', String(this.port), '--http-port', '0'];
    const env = { PATH: process.env.PATH, SLUICE_ADMIN_PASSWORD: TEST_PASSWORD };
    const command = [...this.nodeFlags, COMMAND, 'serve', ...places, ...this.flags, ...moreFlags];
    const child = spawn(process.execPath, command, { env });
    this.child = child;
    child.stderr.setEncoding('utf8').on('data', (text) => {
      this.log = (this.log + text).slice(-KEPT_LOG_CHARACTERS);
    });
    this.ready = new Promise((resolve, reject) => {
      setTimeout(() => reject(new Error(`${this.name} did not become ready`)), START_TIMEOUT_MS).unref();
      child.stdout.on('data', (text) => String(text).includes('Sluice is ready') && resolve());
      child.on('close', (code, signal) => {
        if (this.child === child) this.crash = `${this.name} ended by itself (${code ?? signal}):\n${this.log}`;
        reject(new Error(this.crash ?? `${this.name} was stopped`));
      });
    });
    // It can be killed before anyone waits for it.
    this.ready.catch(() => {});
    return this.ready;
  }

  async kill(signal: NodeJS.Signals): Promise<void> {
    const { child } = this;
    this.child = undefined;
    if (child?.kill(signal)) await once(child, 'close');
  }

  connect() {
    return connectClient({ port: this.port, password: TEST_PASSWORD });
  }
}
