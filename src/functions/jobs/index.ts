import type { HostFunctions } from '../host-function.ts';
import { REPORTING_FUNCTIONS } from './reporting.ts';
import { SCHEDULING_FUNCTIONS } from './scheduling.ts';
import { SUBMITTING_FUNCTIONS } from './submitting.ts';

export const JOB_FUNCTIONS: HostFunctions = {
  ...REPORTING_FUNCTIONS,
  ...SCHEDULING_FUNCTIONS,
  ...SUBMITTING_FUNCTIONS,
};
