// pg_dump knows nothing of partition schemes, but it does carry security labels. So the clauses of a schema or a table
// are shown as its label, and setting the label brings them back.
import type { SecLabelStmt } from '@pgsql/types';
import { SqlError, unsupported } from '../../../../errors/sql-error.ts';
import type { Schema, Table } from '../../../../metastore/objects.ts';
import { SLUICE_SCHEMA } from '../../../../metastore/sluice-schema.ts';
import { TYPE } from '../../../../types/sql-type.ts';
import { parseLayout, parseScheme } from '../../../parse/parse-script-text.ts';
import { constant, exists, select } from '../../../plan/build.ts';
import type { Expression } from '../../../plan/expression.ts';
import type { BindingDraft } from '../binding-draft.ts';
import { lookUpObject } from '../named-objects.ts';
import { describeTable } from './described-tables.ts';
import { bindScheme } from './scheme.ts';

export function setLabel(draft: BindingDraft, { objtype, object, provider, label }: SecLabelStmt): void {
  if (
    provider !== SLUICE_SCHEMA.name ||
    label === undefined ||
    (objtype !== 'OBJECT_SCHEMA' && objtype !== 'OBJECT_TABLE')
  ) {
    throw unsupported('a SECURITY LABEL other than the partitioning of a schema or table');
  }
  const target = lookUpObject(draft, 'SECURITY LABEL ON', objtype, object);
  draft.subjects.add(target.oid);
  if (target.kind === 'schema') labelSchema(draft, target, label);
  if (target.kind === 'table') labelTable(draft, target, label);
}

function labelSchema(draft: BindingDraft, schema: Schema, label: string): void {
  if (schema.scheme && draft.snapshot.children(schema.oid, 'table').some(({ layout }) => layout)) {
    const message = `cannot replace the partition scheme of schema "${schema.name}", which has tables that use it`;
    throw new SqlError('object_not_in_prerequisite_state', message);
  }
  draft.put({ ...schema, scheme: bindScheme(parseScheme(label)) });
}

function labelTable(draft: BindingDraft, table: Table, label: string): void {
  const message = `cannot set the layout of table "${table.name}", which has rows`;
  const failure: Expression = {
    kind: 'raise',
    condition: 'object_not_in_prerequisite_state',
    message,
    type: TYPE.bool,
  };
  const rows = select([], { from: { kind: 'table', table: table.oid, columns: [] } });
  const branches = [{ when: exists(rows), result: failure }];
  const check: Expression = { kind: 'case', branches, otherwise: constant(true, TYPE.bool), type: TYPE.bool };
  draft.validate({ kind: 'query', query: select([{ id: 1, expression: check }]) });
  describeTable(draft, table, parseLayout(label));
  const described = draft.snapshot.get(table.oid, 'table');
  // An engine may arrange a storage by its keys when it makes it.
  if (table.layout || described.layout) draft.put({ ...described, storage: draft.allocateOid() });
}
