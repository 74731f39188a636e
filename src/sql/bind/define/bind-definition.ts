import type { Node } from '@pgsql/types';
import { followOwners } from '../../../access/follow-owners.ts';
import { required, unreachable } from '../../../errors/assert.ts';
import { SqlError } from '../../../errors/sql-error.ts';
import { renameCatalog, resolveCatalog } from '../../../metastore/catalogs.ts';
import { findCatalog } from '../../../metastore/resolve-names.ts';
import { followRowTypes } from '../../../metastore/row-types.ts';
import type { Oid } from '../../../types/sql-type.ts';
import type { CatalogDefinition, ParsedStatement, PostgresStatement } from '../../parse/parsed-statement.ts';
import type { PrivilegeStatement } from '../../parse/privilege-statement.ts';
import type { DefineStatement } from '../../statement/statement.ts';
import type { BindEnvironment } from '../bind-environment.ts';
import { checkStreamTables, requireNamedStreams } from '../streams/stream-rules.ts';
import { type NodeOf, nodeKind } from '../syntax.ts';
import { alterTable } from './alter-table.ts';
import { BindingDraft } from './binding-draft.ts';
import { setComment } from './comment.ts';
import { createComposite } from './composites.ts';
import { createTable } from './create-table.ts';
import { createTableAs, refreshMaterializedView } from './create-table-as.ts';
import { createCatalogStatement, createDatabase, dropCatalogStatement, dropDatabase } from './databases.ts';
import { followDomains } from './domain-users.ts';
import { alterDomain, createDomain } from './domains.ts';
import { dropStatement } from './drop-statement.ts';
import { alterEnum, createEnum } from './enums.ts';
import { rebindFunctions } from './function-body.ts';
import { changeFunctionViewOwner, createFunctionView, dropFunctionViews } from './function-views.ts';
import { alterFunction, createFunction } from './functions.ts';
import { createIndex } from './indexes.ts';
import { objectKeyword } from './lookup.ts';
import { changeOwner } from './owners.ts';
import { createDescribedTable } from './partitions/described-tables.ts';
import { setLabel } from './partitions/labels.ts';
import { createPartitionedSchema, dropPartitionedSchema } from './partitions/partitioned-schemas.ts';
import { alterDefaultPrivileges, changePrivileges, grantStatement } from './privileges.ts';
import { alteredType, rename } from './rename.ts';
import { dropOwned, reassignOwned } from './roles/owned.ts';
import {
  alterRoleStatement,
  createRoleStatement,
  dropRoleStatement,
  grantRoleStatement,
} from './roles/role-statements.ts';
import { createSchemaStatement, inCatalogs } from './schemas.ts';
import { asCreateTable, intoClauseOf } from './select-into.ts';
import { alterSequence, createSequence } from './sequences.ts';
import { setSchema } from './set-schema.ts';
import { truncate } from './truncate.ts';
import { createView } from './views.ts';

type Outcome = Omit<DefineStatement, 'kind' | 'definition'>;
type Definer<Payload> = (draft: BindingDraft, statement: Payload) => Outcome;

function tagged<Payload>(
  tag: string | ((statement: Payload) => string),
  define: (draft: BindingDraft, statement: Payload) => void,
): Definer<Payload> {
  return (draft, statement) => {
    define(draft, statement);
    return { tag: typeof tag === 'string' ? tag : tag(statement) };
  };
}

/** By the kind of node that each takes. */
const DEFINERS: Readonly<Record<string, Definer<never>>> = {
  AlterDefaultPrivilegesStmt: tagged('ALTER DEFAULT PRIVILEGES', alterDefaultPrivileges),
  AlterDomainStmt: tagged('ALTER DOMAIN', alterDomain),
  AlterEnumStmt: tagged('ALTER TYPE', alterEnum),
  AlterFunctionStmt: tagged(({ objtype }) => `ALTER ${objectKeyword(objtype)}`, alterFunction),
  AlterObjectSchemaStmt: tagged(({ objectType }) => `ALTER ${objectKeyword(objectType)}`, setSchema),
  AlterOwnerStmt: tagged(({ objectType }) => `ALTER ${objectKeyword(objectType)}`, changeOwner),
  AlterRoleStmt: tagged('ALTER ROLE', alterRoleStatement),
  AlterSeqStmt: tagged('ALTER SEQUENCE', alterSequence),
  AlterTableStmt: tagged(({ objtype }) => `ALTER ${objectKeyword(objtype)}`, alterTable),
  CommentStmt: tagged('COMMENT', setComment),
  CompositeTypeStmt: tagged('CREATE TYPE', createComposite),
  CreateDomainStmt: tagged('CREATE DOMAIN', createDomain),
  CreateEnumStmt: tagged('CREATE TYPE', createEnum),
  CreateFunctionStmt: tagged(
    ({ is_procedure }) => (is_procedure ? 'CREATE PROCEDURE' : 'CREATE FUNCTION'),
    createFunction,
  ),
  CreateRoleStmt: tagged('CREATE ROLE', createRoleStatement),
  CreateSchemaStmt: tagged('CREATE SCHEMA', createSchemaStatement),
  CreateSeqStmt: tagged('CREATE SEQUENCE', createSequence),
  CreateStmt: tagged('CREATE TABLE', createTable),
  CreateTableAsStmt: defineTableAs,
  CreatedbStmt: tagged('CREATE DATABASE', createDatabase),
  DropOwnedStmt: tagged('DROP OWNED', dropOwned),
  DropRoleStmt: tagged('DROP ROLE', dropRoleStatement),
  DropStmt: tagged(({ removeType }) => `DROP ${objectKeyword(removeType)}`, dropStatement),
  DropdbStmt: defineDropDatabase,
  GrantRoleStmt: tagged(({ is_grant }) => (is_grant ? 'GRANT ROLE' : 'REVOKE ROLE'), grantRoleStatement),
  GrantStmt: tagged(({ is_grant }) => (is_grant ? 'GRANT' : 'REVOKE'), grantStatement),
  IndexStmt: tagged('CREATE INDEX', createIndex),
  ReassignOwnedStmt: tagged('REASSIGN OWNED', reassignOwned),
  RefreshMatViewStmt: tagged('REFRESH MATERIALIZED VIEW', refreshMaterializedView),
  RenameStmt: defineRename,
  SecLabelStmt: tagged('SECURITY LABEL', setLabel),
  TruncateStmt: tagged('TRUNCATE TABLE', truncate),
  ViewStmt: tagged('CREATE VIEW', createView),
};

export function isDefinition(parsed: ParsedStatement): boolean {
  if (parsed.kind !== 'postgres') return parsed.kind !== 'useCatalog' && parsed.kind !== 'showObjects';
  const { node } = parsed;
  return 'SelectStmt' in node ? intoClauseOf(node.SelectStmt) !== undefined : nodeKind(node) in DEFINERS;
}

/** The query of CREATE TABLE AS or SELECT INTO, which is the only part of any DDL that can have parameters. */
export function fillingQueryOf(parsed: ParsedStatement): Node | undefined {
  if (parsed.kind !== 'postgres') return undefined;
  const { node } = parsed;
  if ('SelectStmt' in node) return asCreateTable(node.SelectStmt).query;
  const isTable = 'CreateTableAsStmt' in node && node.CreateTableAsStmt.objtype === 'OBJECT_TABLE';
  return isTable ? node.CreateTableAsStmt.query : undefined;
}

/** For a statement that `isDefinition` accepts. */
export function bindDefinition(
  parsed: ParsedStatement,
  environment: BindEnvironment,
  allocateOid: () => Oid,
  parameterTypes: readonly Oid[] = [],
): DefineStatement {
  if (parsed.kind === 'useCatalog' || parsed.kind === 'showObjects') throw new Error(`${parsed.kind} defines nothing`);
  const draft = new BindingDraft(environment, allocateOid, parameterTypes);
  const outcome = draft.bind(() => define(draft, parsed));
  checkStreamTables(draft);
  draft.following(() => {
    followRowTypes(draft, environment.scope.snapshot);
    followDomains(draft, environment.scope.snapshot);
    rebindFunctions(draft, environment.scope.snapshot);
    followOwners(draft, environment.scope.snapshot);
  });
  return { kind: 'define', ...outcome, definition: draft.finish() };
}

function define(draft: BindingDraft, parsed: PostgresStatement | PrivilegeStatement | CatalogDefinition): Outcome {
  switch (parsed.kind) {
    case 'postgres':
      return defineNode(draft, parsed.node);
    case 'schemaInCatalog':
      return inCatalogs(draft, parsed, (node) => defineNode(draft, node));
    case 'privileges':
      changePrivileges(draft, parsed);
      return { tag: parsed.action.toUpperCase() };
    case 'createFunctionView':
      createFunctionView(draft, parsed);
      return { tag: 'CREATE FUNCTION VIEW' };
    case 'dropFunctionView':
      dropFunctionViews(draft, parsed);
      return { tag: 'DROP FUNCTION VIEW' };
    case 'changeFunctionViewOwner':
      changeFunctionViewOwner(draft, parsed);
      return { tag: 'ALTER FUNCTION VIEW' };
    case 'createPartitionedSchema':
      createPartitionedSchema(draft, parsed);
      return { tag: `CREATE ${parsed.word}` };
    case 'dropPartitionedSchema':
      dropPartitionedSchema(draft, parsed);
      return { tag: 'DROP DATABASE' };
    case 'createDescribedTable':
      createDescribedTable(draft, parsed);
      return { tag: 'CREATE TABLE' };
    case 'createCatalog':
      createCatalogStatement(draft, parsed);
      return { tag: 'CREATE CATALOG' };
    case 'dropCatalog':
      dropCatalogStatement(draft, parsed);
      return { tag: 'DROP CATALOG' };
    case 'renameCatalog':
      renameCatalog(draft, resolveCatalog(draft.snapshot, parsed.name), parsed.newName);
      return { tag: 'ALTER CATALOG' };
    default:
      return unreachable(parsed);
  }
}

function defineNode(draft: BindingDraft, node: Node): Outcome {
  if ('SelectStmt' in node) return defineTableAs(draft, asCreateTable(node.SelectStmt));
  requireNamedStreams(node, draft.scope);
  const kind = nodeKind(node);
  return required(DEFINERS[kind], `a definer for ${kind}`)(draft, Object.values(node)[0] as never);
}

function defineTableAs(draft: BindingDraft, statement: NodeOf<'CreateTableAsStmt'>): Outcome {
  if (createTableAs(draft, statement)) return { tag: 'SELECT', tagCountsRows: true };
  return { tag: statement.objtype === 'OBJECT_MATVIEW' ? 'CREATE MATERIALIZED VIEW' : 'CREATE TABLE AS' };
}

function defineDropDatabase(draft: BindingDraft, statement: NodeOf<'DropdbStmt'>): Outcome {
  const catalog = findCatalog(draft.snapshot, statement.dbname ?? '');
  dropDatabase(draft, statement);
  // The only option is FORCE.
  return { tag: 'DROP DATABASE', needsUnused: catalog && !statement.options ? [catalog.oid] : undefined };
}

function defineRename(draft: BindingDraft, statement: NodeOf<'RenameStmt'>): Outcome {
  const isDatabase = statement.renameType === 'OBJECT_DATABASE';
  const catalog = isDatabase ? findCatalog(draft.snapshot, statement.subname ?? '') : undefined;
  if (catalog?.oid === draft.scope.catalog)
    throw new SqlError('feature_not_supported', 'current database cannot be renamed');
  rename(draft, statement);
  return { tag: `ALTER ${objectKeyword(alteredType(statement))}`, needsUnused: catalog && [catalog.oid] };
}
