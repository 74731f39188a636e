import { SqlError } from '../../errors/sql-error.ts';
import { isLocal } from '../../metastore/locality.ts';
import type { NameScope } from '../../metastore/name-scope.ts';
import type { Schema } from '../../metastore/objects.ts';
import { resolveSchema } from '../../metastore/resolve-names.ts';
import { givenTarget } from '../access/given-targets.ts';
import { defining } from '../catalogs/defining.ts';
import type { GivenName } from '../catalogs/given-names.ts';
import type { HostFunctions } from '../host-function.ts';
import { requireAdministrator } from './common.ts';
import { PROGRESS_FUNCTIONS } from './progress.ts';
import { REPORT_FUNCTIONS } from './reports.ts';
import { STANDBY_FUNCTIONS } from './standby.ts';

/** By its name, with or without its catalog's, or by its URL. */
function givenLastingSchema(scope: NameScope, name: GivenName): Schema {
  const target = givenTarget(scope.snapshot, name);
  const [schemaName, catalogName, another] = target.kind === 'name' ? target.parts.toReversed() : [];
  if (schemaName === undefined || another !== undefined) {
    throw new SqlError('invalid_name', `"${name}" does not name a schema`, { hint: "Write it as 'catalog.schema'." });
  }
  const schema = resolveSchema(scope, catalogName, schemaName);
  if (!isLocal(schema, scope.snapshot)) return schema;
  throw new SqlError('wrong_object_type', `schema "${schemaName}" is never replicated`);
}

export const REPLICATION_FUNCTIONS: HostFunctions = {
  ...PROGRESS_FUNCTIONS,
  ...REPORT_FUNCTIONS,
  ...STANDBY_FUNCTIONS,
  'setdatabaseforclusterreplication(text,bool)': defining((draft, [name, isEnabled]: [GivenName, boolean | null]) => {
    requireAdministrator(draft.scope, 'setdatabaseforclusterreplication');
    if (isEnabled === null) throw new SqlError('null_value_not_allowed', 'the option must be true or false');
    draft.put({ ...givenLastingSchema(draft.scope, name), isExcludedFromReplication: isEnabled ? undefined : true });
  }),
};
