import type { Engine, QueryContext } from '../../engine/engine.ts';
import { evaluateArguments } from '../../engine/staged-scans.ts';
import { itemAt } from '../../errors/assert.ts';
import type { ConnectionAccess } from '../../functions/host-function.ts';
import { routineName } from '../../sql/plan/build.ts';
import type { Call, Expression } from '../../sql/plan/expression.ts';
import type { StagedRows } from '../../sql/plan/query.ts';
import type { Row } from '../../types/value.ts';
import { requireColumns } from '../plan/plan-load.ts';
import { type FileCall, type Imports, ServerLoad } from './server-load.ts';

export interface ScanSite {
  readonly engine: Engine;
  readonly imports: Imports;
  readonly context: QueryContext;
}

/** What finding a file's columns has told a connection, so that reading its rows does not say it again. */
const told = new WeakMap<ConnectionAccess, Set<string>>();

export async function stageScan(call: Call, given: readonly Expression[], site: ScanSite): Promise<StagedRows> {
  const { engine, imports, context } = site;
  const { functions, signal } = context;
  const { connection } = functions;
  const isSchema = routineName(call.routine.signature) === 'extracttextschema';
  const notices = (isSchema ? undefined : told.get(connection)) ?? new Set<string>();
  if (isSchema) told.set(connection, notices);
  else told.delete(connection);
  const notify = (message: string): void => {
    if (!notices.has(message)) connection.notify({ severity: 'NOTICE', condition: 'successful_completion', message });
    notices.add(message);
  };
  const fileCall: FileCall = {
    routine: call.routine.oid,
    values: await evaluateArguments(given, engine, context),
    functions,
    signal,
    notify,
  };
  const fields = call.type.fields ?? [];
  const types = fields.map(({ type }) => type);

  return ServerLoad.run(imports, fileCall, async (load) => {
    if (isSchema) {
      const plan = await load.plan();
      requireColumns(plan, load.inputs);
      const rows = plan.columns.map(({ rule, typeName }, index): Row => {
        const col = itemAt(itemAt(plan.files, 0).positions, index);
        return [rule.name, typeName ?? null, rule.format ?? null, col < 0 ? null : col];
      });
      return engine.stageValues(types, [rows]);
    }
    const names = fields.map(({ name }) => name);
    const target = { description: 'the query', names, isSelection: true };
    const plan = await load.plan({ target, knownType: (name) => types[names.indexOf(name)] });
    return engine.stageLoad(types, load.rows(plan, fields));
  });
}
