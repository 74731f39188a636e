import type { Printed } from './printed.ts';
import type { Scope } from './scope.ts';

/** SQL for something that the cluster has no function for. Undefined leaves the case to the gateway. */
export type Rendering = (operands: readonly [Printed, Printed], scope: Scope) => string | undefined;

export type Renderings = Readonly<Record<string, Rendering>>;

/** Never negative. */
export function floorRemainder(count: string, step: bigint | number): string {
  return `((${count} % ${step} + ${step}) % ${step})`;
}

/** It names `count` twice. */
export function floorQuotient(count: string, step: bigint): string {
  return `(${count} / ${step} - (${count} % ${step} < 0)::int4)`;
}

/** As a numeric: since 1970 for a finite date or timestamp, and since midnight for a time. */
export function microsOf(moment: string): string {
  return `(extract(epoch FROM ${moment}) * 1000000)`;
}
