import { Icon } from '../../ui/icon.tsx';
import type { Decision, RoleAccess } from './queries.ts';

const WORDS = { allowed: 'Allowed', partly: 'Some columns', denied: 'Denied', none: 'Not granted' } as const;
const ICONS = { allowed: 'check', partly: 'partly', denied: 'deny', none: 'subtract' } as const;

export interface Verdict {
  readonly outcome: keyof typeof WORDS;
  /** The one for the whole object, and then those for the columns where the answer differs. */
  readonly reasons: readonly Decision[];
}

export function verdictOf({ decisions }: RoleAccess, privilege: string): Verdict {
  const relevant = decisions.filter((decision) => decision.privilege === privilege);
  const whole = relevant.find(({ column_name }) => column_name === null);
  const exceptions = relevant.filter(({ allowed }) => allowed !== whole?.allowed);
  const isTelling = whole && (exceptions.length === 0 || !isSilent(whole));
  const reasons = isTelling ? [whole, ...exceptions] : exceptions;
  if (exceptions.length > 0) return { outcome: 'partly', reasons };
  if (whole?.allowed === 't') return { outcome: 'allowed', reasons };
  return { outcome: whole?.decided_by.startsWith('DENY') ? 'denied' : 'none', reasons };
}

function isSilent({ decided_by }: Pick<Decision, 'decided_by'>): boolean {
  return decided_by.startsWith('nothing grants');
}

export function VerdictMark({ outcome, title }: { outcome: Verdict['outcome']; title?: string }) {
  return (
    <span class={`verdict ${outcome}`} role="img" aria-label={WORDS[outcome]} title={title ?? WORDS[outcome]}>
      <Icon name={ICONS[outcome]} />
    </span>
  );
}

export function VerdictLegend() {
  return (
    <p class="legend muted">
      {(Object.keys(WORDS) as Verdict['outcome'][]).map((outcome) => (
        <span key={outcome}>
          <VerdictMark outcome={outcome} /> {WORDS[outcome]}
        </span>
      ))}
    </p>
  );
}

export function Reasons({ verdict: { reasons } }: { verdict: Verdict }) {
  return reasons.map(({ column_name, decided_by, through }) => (
    <p key={column_name} class={isSilent({ decided_by }) ? 'muted' : undefined}>
      {decided_by}
      {through && <span class="muted through">through {through}</span>}
    </p>
  ));
}
