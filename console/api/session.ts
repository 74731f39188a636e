// Signing in and out, and the requests of whoever is signed in. Addresses are relative, so a proxy can add a prefix.
import { Store } from '../state/store.ts';
import { Failure, failureOf } from './failure.ts';

const SIGNED_OUT = 401;
const FORBIDDEN = 403;
const SESSION = 'v1/session';

export interface Who {
  readonly user: string;
  readonly isSuperuser: boolean;
  readonly catalog: string;
  readonly csrfToken: string;
  readonly server: { readonly version: string; readonly role: string };
}

export type Session =
  | { readonly kind: 'unknown' }
  | { readonly kind: 'signedOut'; readonly reason?: string }
  | { readonly kind: 'signedIn'; readonly who: Who };

export const session = new Store<Session>({ kind: 'unknown' });

export async function resumeSession(): Promise<void> {
  try {
    session.set({ kind: 'signedIn', who: await (await request('GET', SESSION)).json() });
  } catch (error) {
    const { status, message } = failureOf(error);
    session.set({ kind: 'signedOut', reason: status === SIGNED_OUT ? undefined : message });
  }
}

export async function signIn(credentials: { user: string; password: string; catalog?: string }): Promise<void> {
  session.set({ kind: 'signedIn', who: await (await request('POST', SESSION, credentials)).json() });
}

export async function signOut(): Promise<void> {
  await request('DELETE', SESSION);
  session.set({ kind: 'signedOut' });
}

/** Any answer but a success is thrown. */
export async function request(method: string, path: string, body?: object, init: RequestInit = {}): Promise<Response> {
  const asker = session.value;
  // One that was queued before a sign-in ended has no token, and would be answered by the browser's password dialog.
  if (asker.kind !== 'signedIn' && path !== SESSION) throw new Failure({ message: 'nobody is signed in' }, SIGNED_OUT);
  const headers = {
    ...(body && { 'Content-Type': 'application/json' }),
    ...(asker.kind === 'signedIn' && { 'X-CSRF-Token': asker.who.csrfToken }),
  };
  const response = await fetch(path, { ...init, method, headers, body: body && JSON.stringify(body) }).catch(() => {
    throw new Failure({ message: 'the server cannot be reached' });
  });
  if (response.ok) return response;
  if (response.status === SIGNED_OUT && asker.kind === 'signedIn' && asker === session.value) {
    session.set({ kind: 'signedOut', reason: 'Your sign-in has ended. Your queries are kept.' });
  }
  if (response.status === FORBIDDEN && path !== SESSION && asker.kind === 'signedIn')
    await followOtherWindow(asker.who);
  const answer = await response.json().catch(() => undefined);
  const report = answer?.error?.message ? answer.error : { message: `the server answered ${response.status}` };
  throw new Failure(report, response.status);
}

/** Windows share the cookie, so after a sign-in in another one, this one's token is refused. */
async function followOtherWindow({ csrfToken }: Who): Promise<void> {
  const who: Who = await (await request('GET', SESSION)).json();
  if (who.csrfToken !== csrfToken) session.set({ kind: 'signedIn', who });
}
