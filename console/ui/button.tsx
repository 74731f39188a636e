import type { ComponentChildren } from 'preact';
import { Icon, type IconName } from './icon.tsx';
import { classes } from './style.ts';

interface ButtonProps {
  readonly icon?: IconName;
  /** The tooltip, and the name of a button that has only an icon. */
  readonly hint?: string;
  readonly tone?: 'primary' | 'danger';
  readonly isDisabled?: boolean;
  readonly isPressed?: boolean;
  readonly children?: ComponentChildren;
  onClick(): void;
}

export function Button({ icon, hint, tone, isDisabled, isPressed, children, onClick }: ButtonProps) {
  return (
    <button
      type="button"
      class={classes('button', tone, !children && 'bare')}
      title={hint}
      aria-label={children ? undefined : hint}
      aria-pressed={isPressed}
      disabled={isDisabled}
      onClick={() => onClick()}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}
