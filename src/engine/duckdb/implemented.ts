import { STORAGE_SIZE_FUNCTIONS } from '../../functions/describe/sizes.ts';
import { HOST_AGGREGATES, HOST_FUNCTIONS } from '../../functions/registry.ts';
import { routineName } from '../../sql/plan/build.ts';
import { comparisonOperatorOf } from '../../sql/plan/comparisons.ts';
import { ENGINE_AGGREGATES } from './print/aggregates/aggregate.ts';
import { RENDERINGS } from './renderings/index.ts';

/** Whether the printer can print a function, aggregate or operator, given arguments of supported types. */
export function isImplemented(signature: string): boolean {
  const hasOwnEntry = [RENDERINGS, HOST_FUNCTIONS, HOST_AGGREGATES, STORAGE_SIZE_FUNCTIONS].some(
    (entries) => signature in entries,
  );
  return (
    hasOwnEntry || routineName(signature) in ENGINE_AGGREGATES || comparisonOperatorOf({ signature }) !== undefined
  );
}
