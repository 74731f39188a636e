import { useEffect, useMemo } from 'preact/hooks';
import { session, type Who } from '../api/session.ts';
import { useStore } from '../state/store.ts';
import { Shell } from './shell.tsx';
import { SignIn } from './sign-in.tsx';
import { Workspace, WorkspaceContext } from './workspace.ts';

export function App() {
  const current = useStore(session);
  if (current.kind === 'unknown') return null;
  return current.kind === 'signedIn' ? (
    <SignedIn key={current.who.csrfToken} who={current.who} />
  ) : (
    <SignIn reason={current.reason} />
  );
}

function SignedIn({ who }: { who: Who }) {
  const workspace = useMemo(() => new Workspace(who), [who]);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener('pagehide', () => workspace.leave(), { signal });
    addEventListener('beforeunload', (event) => workspace.hasWork && event.preventDefault(), { signal });
    return () => {
      listening.abort();
      workspace.tabs.saveChanges();
    };
  }, [workspace]);
  return (
    <WorkspaceContext.Provider value={workspace}>
      <Shell />
    </WorkspaceContext.Provider>
  );
}
