import { createHash, randomBytes } from 'node:crypto';
import type { Snapshot } from '../../metastore/snapshot.ts';
import type { Oid } from '../../types/sql-type.ts';
import { KeptConnections } from '../connections/kept-connections.ts';
import {
  MAX_SIGN_INS,
  MAX_SIGN_INS_OF_ROLE,
  SIGN_IN_IDLE_MS,
  SIGN_IN_LIFETIME_MS,
  SWEEP_INTERVAL_MS,
} from '../limits.ts';
import type { HttpServices } from '../services.ts';
import { type Principal, signedOut, standingRole } from './principal.ts';

const TOKEN_BYTES = 32;

export interface SignIn extends Principal {
  /** The hash of its cookie, so that neither a look-up's timing nor the memory gives the cookie away. */
  readonly key: string;
  readonly csrfToken: string;
  readonly catalog: Oid;
  readonly expiresAt: number;
  readonly connections: KeptConnections;
  usedAt: number;
}

/** Who is signed in. They are held in memory, so a restart signs everyone out. */
export class SignIns {
  /** The least recently used comes first. */
  private readonly byKey = new Map<string, SignIn>();
  private readonly sweeper = setInterval(() => this.sweep(), SWEEP_INTERVAL_MS).unref();
  private sweptSnapshot: Snapshot | undefined;

  constructor(private readonly database: HttpServices['database']) {
    database.committer.listeners.add(this.onCommit);
  }

  add({ role, storedKey }: Principal, catalog: Oid): { readonly token: string; readonly signIn: SignIn } {
    this.makeRoomFor(role);
    const token = newToken();
    const now = Date.now();
    const signIn: SignIn = {
      role,
      storedKey,
      catalog,
      key: keyOf(token),
      csrfToken: newToken(),
      expiresAt: now + SIGN_IN_LIFETIME_MS,
      connections: new KeptConnections(),
      usedAt: now,
    };
    this.byKey.set(signIn.key, signIn);
    return { token, signIn };
  }

  /** Counts as a use of it. */
  find(token: string | undefined): SignIn | undefined {
    const signIn = token === undefined ? undefined : this.byKey.get(keyOf(token));
    if (!signIn || this.endIfOver(signIn)) return undefined;
    signIn.usedAt = Date.now();
    this.byKey.delete(signIn.key);
    this.byKey.set(signIn.key, signIn);
    return signIn;
  }

  /** Resolves when its connections have let go of all that they held. */
  end(signIn: SignIn): Promise<void> {
    this.byKey.delete(signIn.key);
    return signIn.connections.endAll(signedOut());
  }

  close(): void {
    clearInterval(this.sweeper);
    this.database.committer.listeners.delete(this.onCommit);
    this.byKey.clear();
  }

  /** At once, so that running statements stop, and a right that is taken away and given back revives nothing. */
  private readonly onCommit = (): void => {
    if (this.byKey.size > 0 && this.database.snapshot() !== this.sweptSnapshot) this.sweep();
  };

  private sweep(): void {
    this.sweptSnapshot = this.database.snapshot();
    for (const signIn of this.byKey.values()) {
      if (!this.endIfOver(signIn)) signIn.connections.endExpired();
    }
  }

  private endIfOver(signIn: SignIn): boolean {
    const now = Date.now();
    if (signIn.connections.isBusy) signIn.usedAt = now;
    const hasExpired = now >= signIn.expiresAt || now - signIn.usedAt >= SIGN_IN_IDLE_MS;
    if (!hasExpired && standingRole(this.database.snapshot(), signIn)) return false;
    void this.end(signIn);
    return true;
  }

  private makeRoomFor(role: Oid): void {
    const all = [...this.byKey.values()];
    const ofRole = all.filter((signIn) => signIn.role === role);
    const [oldest] = ofRole.length >= MAX_SIGN_INS_OF_ROLE ? ofRole : all.length >= MAX_SIGN_INS ? all : [];
    if (oldest) void this.end(oldest);
  }
}

function newToken(): string {
  return randomBytes(TOKEN_BYTES).toString('base64url');
}

function keyOf(token: string): string {
  return createHash('sha256').update(token).digest('base64');
}
