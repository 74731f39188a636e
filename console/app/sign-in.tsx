import type { TargetedSubmitEvent } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Failure } from '../api/failure.ts';
import { signIn } from '../api/session.ts';
import { settle } from '../state/use-load.ts';

const WRONG_PASSWORD = '28P01';
const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/;

export function SignIn({ reason }: { reason?: string }) {
  const [failure, setFailure] = useState<Failure>();
  const [isWaiting, setWaiting] = useState(false);
  const user = useRef<HTMLInputElement>(null);
  const password = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    document.title = 'Sign in · Sluice';
    user.current?.focus();
  }, []);

  const submit = async (event: TargetedSubmitEvent<HTMLFormElement>): Promise<void> => {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const field = (name: string): string => String(form.get(name));
    setWaiting(true);
    const outcome = await settle(
      signIn({ user: field('user'), password: field('password'), catalog: field('catalog') || undefined }),
    );
    setFailure(outcome.failure);
    setWaiting(false);
    password.current?.select();
  };

  const problem = failure?.report.code === WRONG_PASSWORD ? 'The user or the password is wrong.' : failure?.message;
  return (
    <main class="sign-in">
      <form class="card" method="post" onSubmit={submit}>
        <h1>
          <img src="console/icon.svg" alt="" /> Sluice
        </h1>
        {reason && !problem && <p class="banner">{reason}</p>}
        {location.protocol === 'http:' && !LOOPBACK.test(location.hostname) && (
          <p class="banner">This connection is not encrypted, so others on the network can read your password.</p>
        )}
        <label>
          User
          <input ref={user} name="user" autocomplete="username" autocapitalize="off" spellcheck={false} required />
        </label>
        <label>
          Password
          <input ref={password} name="password" type="password" autocomplete="current-password" required />
        </label>
        <label>
          Catalog
          <input name="catalog" placeholder="Optional" autocapitalize="off" spellcheck={false} />
        </label>
        {problem && (
          <p class="banner bad" role="alert">
            {problem}
          </p>
        )}
        <button type="submit" class="button primary" disabled={isWaiting}>
          Sign in
        </button>
      </form>
    </main>
  );
}
