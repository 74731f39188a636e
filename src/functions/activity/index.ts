import type { HostFunctions } from '../host-function.ts';
import { ADVISORY_LOCK_FUNCTIONS } from './advisory-locks.ts';
import { BACKEND_FUNCTIONS } from './backends.ts';
import { CATALOG_STATISTICS_FUNCTIONS } from './catalog-statistics.ts';
import { CONTENTS_FUNCTIONS } from './contents.ts';
import { LOCK_FUNCTIONS } from './locks.ts';
import { NOTIFICATION_FUNCTIONS } from './notifications.ts';
import { SIGNAL_FUNCTIONS } from './signals.ts';

export const ACTIVITY_FUNCTIONS: HostFunctions = {
  ...ADVISORY_LOCK_FUNCTIONS,
  ...BACKEND_FUNCTIONS,
  ...CATALOG_STATISTICS_FUNCTIONS,
  ...CONTENTS_FUNCTIONS,
  ...LOCK_FUNCTIONS,
  ...NOTIFICATION_FUNCTIONS,
  ...SIGNAL_FUNCTIONS,
};
