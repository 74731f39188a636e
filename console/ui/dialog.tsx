import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Failure } from '../api/failure.ts';
import { Store, useStore } from '../state/store.ts';
import { settle } from '../state/use-load.ts';
import { Button } from './button.tsx';
import { FailureBox } from './states.tsx';

interface DialogProps {
  readonly title: string;
  readonly children: ComponentChildren;
  onClose(): void;
}

export function Dialog({ title, children, onClose }: DialogProps) {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    element?.querySelector('input')?.focus();
    // Closing gives the focus back to where it was.
    return () => element?.close();
  }, []);
  return (
    <dialog ref={dialog} aria-label={title} onClose={onClose}>
      <header>
        <h2>{title}</h2>
        <Button icon="close" hint="Close" onClick={onClose} />
      </header>
      {children}
    </dialog>
  );
}

export interface Question {
  readonly title: string;
  readonly text: string;
  /** On the button that goes ahead. */
  readonly verb: string;
  act(): Promise<unknown> | undefined;
}

const asked = new Store<Question | undefined>(undefined);
const reported = new Store<Failure | undefined>(undefined);

/** For what cannot be undone. */
export function askFirst(question: Question): void {
  asked.set(question);
}

/** For an action whose failure has no place of its own on the page. */
export async function reportFailure(action: Promise<unknown> | undefined): Promise<void> {
  const { failure } = await settle(Promise.resolve(action));
  if (failure) reported.set(failure);
}

export function Dialogs() {
  const question = useStore(asked);
  const failure = useStore(reported);
  // What the last sign-in left open is not for the next user to see, let alone to confirm.
  useLayoutEffect(() => {
    asked.set(undefined);
    reported.set(undefined);
  }, []);
  if (question) return <Confirmation question={question} />;
  if (!failure) return null;
  return (
    <Dialog title="That did not work" onClose={() => reported.set(undefined)}>
      <FailureBox failure={failure} />
    </Dialog>
  );
}

function Confirmation({ question: { title, text, verb, act } }: { question: Question }) {
  const [isActing, setActing] = useState(false);
  const close = (): void => asked.set(undefined);
  const goAhead = (): void => {
    setActing(true);
    void reportFailure(act()).then(close);
  };
  return (
    <Dialog title={title} onClose={close}>
      <p class="wrapped">{text}</p>
      <footer>
        <Button onClick={close}>Back</Button>
        <Button tone="danger" isDisabled={isActing} onClick={goAhead}>
          {verb}
        </Button>
      </footer>
    </Dialog>
  );
}
