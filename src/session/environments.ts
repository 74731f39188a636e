import { PORTABLE_DUMP_SETTING, RESULT_CACHE_SETTING } from '../../catalog/settings.ts';
import type { StatementContext, WaitLimits } from '../changes/transaction.ts';
import type { ConnectionAccess } from '../functions/host-function.ts';
import type { NameScope } from '../metastore/name-scope.ts';
import type { BindEnvironment } from '../sql/bind/bind-environment.ts';
import { typeCatalogOf } from '../sql/bind/type-catalog.ts';
import type { TypeCatalog } from '../types/codec.ts';
import type { Value } from '../types/value.ts';
import type { Identity } from './connection-access.ts';
import { parseNameList } from './settings/name-list.ts';
import type { Settings } from './settings/settings.ts';
import { StatementFacts } from './statement-facts.ts';
import type { TransactionState } from './transaction-state.ts';

interface Names {
  readonly scope: NameScope;
  readonly types: TypeCatalog;
  readonly searchPathText: string;
}

/** Presents the connection's present state to the binder, and to the functions that a statement calls. */
export class Environments {
  readonly facts = new StatementFacts();
  private names: Names | undefined;

  constructor(
    private readonly identity: Identity,
    private readonly connection: ConnectionAccess,
    private readonly settings: Settings,
    private readonly transactions: TransactionState,
  ) {}

  /** Its scope and its format settings are each the same object for as long as they hold the same. */
  current(): BindEnvironment {
    const { scope, types } = this.currentNames();
    const transactionStart = this.transactions.startedAt;
    const defersFunctionBodies = this.settings.value('check_function_bodies') === 'off';
    const typeContext = { format: this.settings.format, types, transactionStart };
    return { scope, typeContext, defersFunctionBodies, facts: this.facts };
  }

  /** For a statement that is about to use the current role's rights, which the user may have lost since SET ROLE. */
  acting(): BindEnvironment {
    this.settings.roles.requireHeld();
    return this.current();
  }

  waitLimits(signal: AbortSignal): WaitLimits {
    return { signal, lockTimeoutMs: Number(this.settings.value('lock_timeout')) };
  }

  statementContext(
    { scope, typeContext }: BindEnvironment,
    parameters: readonly Value[],
    signal: AbortSignal,
    sequenceCalls?: ReadonlySet<string>,
  ): StatementContext {
    const { sequences } = this.transactions.data;
    const { format, types, transactionStart } = typeContext;
    const functions = { format, types, transactionStart, scope, sequences, sequenceCalls, connection: this.connection };
    const usesResultCache = this.settings.value(RESULT_CACHE_SETTING) === 'on';
    return { signal, lockTimeoutMs: this.waitLimits(signal).lockTimeoutMs, functions, parameters, usesResultCache };
  }

  private currentNames(): Names {
    const snapshot = this.transactions.data.snapshot();
    const { catalog } = this.settings.state;
    const searchPathText = this.settings.value('search_path');
    const { names } = this;
    const isSamePlace = names?.scope.catalog === catalog && names.searchPathText === searchPathText;
    const { current: role, session: sessionRole } = this.settings.roles;
    const isSameActor = names?.scope.role === role && names.scope.sessionRole === sessionRole;
    const isPortable = this.settings.value(PORTABLE_DUMP_SETTING) === 'on';
    const isSameView = names?.scope.snapshot === snapshot && names.scope.isPortable === isPortable;
    const { batch } = this.transactions.data;
    if (isSamePlace && isSameActor && isSameView && names.scope.batch === batch) return names;

    const { temporarySchema, initScript } = this.identity;
    const searchPath = parseNameList(searchPathText) ?? [];
    const scope = { snapshot, catalog, searchPath, role, sessionRole, temporarySchema, initScript, isPortable, batch };
    this.names = { scope, types: typeCatalogOf(scope), searchPathText };
    return this.names;
  }
}
