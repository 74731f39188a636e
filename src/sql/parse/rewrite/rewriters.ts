import { chainedComparisons } from './chained-comparisons.ts';
import { durations } from './durations.ts';
import { functionArguments } from './function-arguments.ts';
import { keyClauses } from './key-clauses.ts';
import { loadTableTargets } from './load-table.ts';
import { moduleCalls } from './module-calls.ts';
import type { Rewriter } from './rewriter.ts';
import { limitBeforeOrder, top } from './row-counts.ts';
import { scriptArguments } from './script-arguments.ts';
import { streamTables, subscriptionArguments } from './stream-tables.ts';
import { subscribe } from './subscribe.ts';
import { symbolLiterals } from './symbol-literals.ts';
import { temporalLiterals } from './temporal-literals.ts';
import { timeCalls } from './time-calls.ts';
import { timeJoins } from './time-joins.ts';
import { vectorLiterals } from './vector-literals.ts';

/** They take turns in this order, until the parser takes the text. So those of single tokens come before clauses. */
export const REWRITERS: readonly Rewriter[] = [
  // Statements
  subscribe,
  streamTables,
  // Names and literals
  subscriptionArguments,
  functionArguments,
  moduleCalls,
  scriptArguments,
  chainedComparisons,
  vectorLiterals,
  symbolLiterals,
  temporalLiterals,
  durations,
  timeCalls,
  // Clauses
  top,
  limitBeforeOrder,
  keyClauses,
  timeJoins,
  loadTableTargets,
];
