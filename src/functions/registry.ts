import { ACCESS_FUNCTIONS } from './access/index.ts';
import { ACTIVITY_FUNCTIONS } from './activity/index.ts';
import { ARRAY_AGGREGATES, ARRAY_FUNCTIONS } from './arrays/index.ts';
import { CATALOG_FUNCTIONS } from './catalogs/index.ts';
import { DATETIME_AGGREGATES, DATETIME_FUNCTIONS } from './datetime/index.ts';
import { DESCRIBE_FUNCTIONS } from './describe/index.ts';
import { MISPLACED_FILE_SCANS } from './file-scans.ts';
import type { HostAggregates, HostFunctions } from './host-function.ts';
import { JOB_FUNCTIONS } from './jobs/index.ts';
import { JSON_AGGREGATES, JSON_FUNCTIONS } from './json/index.ts';
import { MATH_AGGREGATES, MATH_FUNCTIONS } from './math/index.ts';
import { PARTITION_FUNCTIONS } from './partitions/index.ts';
import { PLUGIN_STAND_INS } from './plugin-stand-ins.ts';
import { MISPLACED_PROCEDURES } from './procedures.ts';
import { REGRESSION_FUNCTIONS } from './regression/index.ts';
import { REPLICATION_FUNCTIONS } from './replication/index.ts';
import { SESSION_FUNCTIONS } from './session/index.ts';
import { STREAM_FUNCTIONS } from './streams/reports.ts';
import { STRING_FUNCTIONS } from './strings/index.ts';
import { SYSTEM_FUNCTIONS } from './system/index.ts';

export const HOST_FUNCTIONS: HostFunctions = {
  ...ACTIVITY_FUNCTIONS,
  ...ACCESS_FUNCTIONS,
  ...ARRAY_FUNCTIONS,
  ...CATALOG_FUNCTIONS,
  ...PARTITION_FUNCTIONS,
  ...DATETIME_FUNCTIONS,
  ...DESCRIBE_FUNCTIONS,
  ...JOB_FUNCTIONS,
  ...JSON_FUNCTIONS,
  ...MATH_FUNCTIONS,
  ...MISPLACED_FILE_SCANS,
  ...MISPLACED_PROCEDURES,
  ...PLUGIN_STAND_INS,
  ...REGRESSION_FUNCTIONS,
  ...REPLICATION_FUNCTIONS,
  ...STREAM_FUNCTIONS,
  ...SESSION_FUNCTIONS,
  ...STRING_FUNCTIONS,
  ...SYSTEM_FUNCTIONS,
};

export const HOST_AGGREGATES: HostAggregates = {
  ...ARRAY_AGGREGATES,
  ...DATETIME_AGGREGATES,
  ...JSON_AGGREGATES,
  ...MATH_AGGREGATES,
};
