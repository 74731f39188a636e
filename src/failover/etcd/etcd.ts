// The few calls of etcd that an election needs. Its JSON has bytes in base64 and integers as text, and leaves out zeros.
import type { EtcdOptions } from '../options.ts';
import { EtcdTransport } from './transport.ts';

export type LeaseId = string;

export interface Entry {
  readonly key: string;
  readonly value: string;
  readonly revision: string;
  readonly lease: LeaseId | undefined;
}

/** Without a value it deletes the key. */
export interface Change {
  readonly key: string;
  readonly value?: string;
  readonly lease?: LeaseId;
}

/** The revision that each key must still have, which is undefined for one that must be absent. */
export type Expectations = Readonly<Record<string, string | undefined>>;

interface RangeReply {
  readonly kvs?: readonly { key: string; value?: string; mod_revision: string; lease?: string }[];
}

export class Etcd {
  private readonly transport: EtcdTransport;

  constructor(options: EtcdOptions, timeoutMs: number) {
    this.transport = new EtcdTransport(options, timeoutMs);
  }

  /** A majority of etcd vouches that the answer is current. */
  async get(key: string): Promise<Entry | undefined> {
    return (await this.range({ key: encode(key) }))[0];
  }

  /** All the keys in a folder, at one moment. */
  list(folder: string): Promise<Entry[]> {
    // "0" is the character after "/".
    return this.range({ key: encode(`${folder}/`), range_end: encode(`${folder}0`) });
  }

  /** All or nothing. False if an expectation is not met. */
  async change(expected: Expectations, changes: readonly Change[]): Promise<boolean> {
    const compare = Object.entries(expected).map(([key, revision = '0']) => ({
      key: encode(key),
      target: 'MOD',
      result: 'EQUAL',
      mod_revision: revision,
    }));
    const success = changes.map(({ key, value, lease }) =>
      value === undefined
        ? { request_delete_range: { key: encode(key) } }
        : { request_put: { key: encode(key), value: encode(value), lease } },
    );
    const { succeeded } = await this.transport.call<{ succeeded?: boolean }>('kv/txn', { compare, success });
    return succeeded === true;
  }

  async grant(seconds: number): Promise<LeaseId> {
    return (await this.transport.call<{ ID: LeaseId }>('lease/grant', { TTL: seconds })).ID;
  }

  /** False if the lease has ended. */
  async renew(lease: LeaseId): Promise<boolean> {
    const { result } = await this.transport.call<{ result?: { TTL?: string } }>('lease/keepalive', { ID: lease });
    return Number(result?.TTL) > 0;
  }

  /** Rounded down. */
  async secondsLeft(lease: LeaseId): Promise<number> {
    const { TTL = '0' } = await this.transport.call<{ TTL?: string }>('lease/timetolive', { ID: lease });
    return Math.max(0, Number(TTL));
  }

  async revoke(lease: LeaseId): Promise<void> {
    await this.transport.call('lease/revoke', { ID: lease });
  }

  close(): void {
    this.transport.close();
  }

  private async range(request: object): Promise<Entry[]> {
    const { kvs = [] } = await this.transport.call<RangeReply>('kv/range', request);
    return kvs.map(({ key, value = '', mod_revision: revision, lease }) => ({
      key: decode(key),
      value: decode(value),
      revision,
      lease,
    }));
  }
}

function encode(text: string): string {
  return Buffer.from(text).toString('base64');
}

function decode(base64: string): string {
  return Buffer.from(base64, 'base64').toString();
}
