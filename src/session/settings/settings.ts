import { customSetting, SETTINGS, type SettingDefinition, settingNamed } from '../../../catalog/settings.ts';
import { singleByteEncoding } from '../../bytes/single-byte-encoding.ts';
import { required } from '../../errors/assert.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type { SettingStatus } from '../../functions/server-activity.ts';
import { unrecognizedSetting } from '../../functions/session/settings.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import type { FormatSettings } from '../../types/codec.ts';
import type { Oid } from '../../types/sql-type.ts';
import { MAX_CUSTOM_SETTINGS } from '../limits.ts';
import { ActingRoles, isRoleSetting, NO_ROLE } from './acting-roles.ts';
import { splitDateStyle } from './date-style.ts';
import { resolveSettingValue, showSettingValue } from './setting-value.ts';

/** All that a rollback restores. It never changes, so to keep one is to take a savepoint. */
export interface SettingsState {
  readonly lasting: ReadonlyMap<string, string>;
  /** These end with the transaction. */
  readonly local: ReadonlyMap<string, string>;
  readonly catalog: Oid;
}

export interface SettingChange {
  readonly definition: SettingDefinition;
  readonly value: string;
}

const NO_VALUES: ReadonlyMap<string, string> = new Map();
const REPORTED = SETTINGS.filter(({ isReported }) => isReported);
const CUSTOM_NAME = /^[a-z_\P{ASCII}][\w$\P{ASCII}]*(\.[a-z_\P{ASCII}][\w$\P{ASCII}]*)+$/u;
/** Each transaction starts with these as their `default_` settings have them. */
export const CHARACTERISTICS = new Set(['transaction_isolation', 'transaction_read_only', 'transaction_deferrable']);
const DEFAULT_SOURCES = new Map([...CHARACTERISTICS].map((name) => [name, `default_${name}`]));
/** These are on for as long as the server is a replica, whatever has been set. */
const STANDBY_SETTINGS = new Set(['in_hot_standby', 'transaction_read_only']);
const FIXED_CONTEXTS: Partial<Record<SettingDefinition['context'], string>> = {
  internal: 'cannot be changed',
  postmaster: 'cannot be changed without restarting the server',
  sighup: 'cannot be changed now',
  backend: 'cannot be set after connection start',
  'superuser-backend': 'cannot be set after connection start',
};

/** One connection's settings, and its current catalog, which follows transactions as they do. */
export class Settings {
  readonly roles: ActingRoles;
  private current: SettingsState;
  private committed: SettingsState;
  private readonly resetValues = new Map<string, string>();
  private readonly resetSources = new Map<string, SettingStatus['source']>();
  /** Once named, a custom setting exists for good, as in PostgreSQL. */
  private readonly custom = new Map<string, SettingDefinition>();
  private readonly reported = new Map<string, string>();
  private reportedAt:
    | { readonly state: SettingsState; readonly snapshot: Snapshot; readonly isStandby: boolean }
    | undefined;
  /** Every statement asks for a dozen settings, most of them several times. */
  private remembered: { readonly state: SettingsState; readonly values: Map<string, string> } | undefined;
  private derived: { readonly state: SettingsState; readonly format: FormatSettings } | undefined;

  constructor(
    loginRole: Oid,
    private readonly firstCatalog: Oid,
    serverPort: number | undefined,
    snapshot: () => Snapshot,
    private readonly standby: { readonly isActive: boolean },
  ) {
    this.roles = new ActingRoles(loginRole, (name) => this.value(name), snapshot);
    this.current = { lasting: NO_VALUES, local: NO_VALUES, catalog: firstCatalog };
    this.committed = this.current;
    this.resetValues.set('session_authorization', String(loginRole));
    if (serverPort) this.resetValues.set('port', String(serverPort));
  }

  /** Sets what RESET gives, as a connection opens. Whoever stored a value had the right to, so that is not asked again. */
  setDefault(name: string, text: string, source: 'stored' | 'client'): void {
    const { definition, value } = this.resolve(name, text, source === 'stored');
    this.resetValues.set(definition.name, value);
    this.resetSources.set(definition.name, source === 'stored' ? 'user' : 'client');
    this.derived = undefined;
    this.remembered = undefined;
  }

  get state(): SettingsState {
    return this.current;
  }

  /** The same object for as long as its values are the same. */
  get format(): FormatSettings {
    if (this.derived?.state !== this.current) {
      const previous = this.derived?.format;
      const format = this.readFormat();
      const isSame = previous && JSON.stringify(previous) === JSON.stringify(format);
      this.derived = { state: this.current, format: isSame ? previous : format };
    }
    return this.derived.format;
  }

  /** For a name in its declared spelling. */
  value(name: string, state: SettingsState = this.current): string {
    if (state !== this.current) return this.lookUp(name, state);
    if (this.remembered?.state !== state) this.remembered = { state, values: new Map() };
    const known = this.remembered.values.get(name);
    if (known !== undefined) return known;
    const value = this.lookUp(name, state);
    // These depend on more than the state.
    if (!STANDBY_SETTINGS.has(name) && !CHARACTERISTICS.has(name)) this.remembered.values.set(name, value);
    return value;
  }

  find(name: string): SettingDefinition | undefined {
    return settingNamed(name) ?? this.custom.get(name.toLowerCase());
  }

  show(definition: SettingDefinition): string {
    const { name } = definition;
    if (name === 'is_superuser') return this.roles.isSuperuser ? 'on' : 'off';
    return isRoleSetting(name) ? this.roles.show(this.value(name)) : showSettingValue(definition, this.value(name));
  }

  status(name: string): SettingStatus {
    const definition = required(this.find(name), `setting ${name}`);
    const shown = (value: string): string => showSettingValue({ ...definition, unit: undefined }, value);
    const [value, resetValue] = [this.value(name), this.resetValue(name)];
    const source = value === resetValue ? (this.resetSources.get(name) ?? 'default') : 'session';
    return { value: shown(value), bootValue: shown(definition.default), resetValue: shown(resetValue), source };
  }

  /** Checks a change without making it. Null stands for the value that RESET gives. */
  resolve(name: string, text: string | null, isPermitted = this.roles.isSuperuser): SettingChange {
    const definition = this.find(name) ?? this.addCustom(name);
    this.checkChangeable(definition, isPermitted);
    const present = { current: this.value(definition.name), reset: this.resetValue(definition.name) };
    const value = text === null ? present.reset : resolveSettingValue(definition, text, present);
    if (text === null || !isRoleSetting(definition.name)) return { definition, value };
    return { definition, value: this.roles.resolve(definition.name, value) };
  }

  assign({ definition: { name }, value }: SettingChange, isLocal: boolean): void {
    if (name === 'session_authorization') {
      this.assign(this.resolve('role', value === this.resetValue(name) ? null : NO_ROLE), isLocal);
    }
    const isLasting = !isLocal && !CHARACTERISTICS.has(name);
    // All that is derived from the state then stays good.
    if (isLasting && this.current.lasting.get(name) === value && !this.current.local.has(name)) return;
    const local = new Map(this.current.local);
    if (!isLasting) {
      this.current = { ...this.current, local: local.set(name, value) };
      return;
    }
    local.delete(name);
    this.current = { ...this.current, local, lasting: new Map(this.current.lasting).set(name, value) };
  }

  /** As in PostgreSQL, it leaves the role alone. */
  resetAll(): void {
    const kept = (values: ReadonlyMap<string, string>): Map<string, string> =>
      new Map([...values].filter(([name]) => CHARACTERISTICS.has(name) || isRoleSetting(name)));
    this.current = { ...this.current, local: kept(this.current.local), lasting: kept(this.current.lasting) };
  }

  /** With none, goes back to the catalog that the connection opened. */
  useCatalog(catalog: Oid = this.firstCatalog): void {
    this.current = { ...this.current, catalog };
  }

  commit(): void {
    if (this.current.local.size > 0) this.current = { ...this.current, local: NO_VALUES };
    this.committed = this.current;
  }

  rollBack(to: SettingsState = this.committed): void {
    this.current = to;
  }

  takeReports(): (readonly [string, string])[] {
    const snapshot = this.roles.snapshot();
    const { reportedAt: last, current: state } = this;
    const isStandby = this.standby.isActive;
    if (last?.state === state && last.snapshot === snapshot && last.isStandby === isStandby) return [];
    this.reportedAt = { state, snapshot, isStandby };
    const changed = REPORTED.map((definition) => [definition.name, this.show(definition)] as const).filter(
      ([name, value]) => this.reported.get(name) !== value,
    );
    for (const [name, value] of changed) this.reported.set(name, value);
    return changed;
  }

  private lookUp(name: string, state: SettingsState): string {
    if (this.standby.isActive && STANDBY_SETTINGS.has(name)) return 'on';
    const value = state.local.get(name) ?? state.lasting.get(name);
    if (value !== undefined) return value;
    const source = DEFAULT_SOURCES.get(name);
    return source ? this.value(source, this.committed) : this.resetValue(name);
  }

  private resetValue(name: string): string {
    return this.resetValues.get(name) ?? required(this.find(name), `setting ${name}`).default;
  }

  private addCustom(name: string): SettingDefinition {
    if (!name.includes('.')) throw unrecognizedSetting(name);
    if (!CUSTOM_NAME.test(name.toLowerCase())) {
      const detail = 'Custom parameter names must be two or more simple identifiers separated by dots.';
      throw new SqlError('invalid_name', `invalid configuration parameter name "${name}"`, { detail });
    }
    if (this.custom.size >= MAX_CUSTOM_SETTINGS) {
      const message = `a connection can have at most ${MAX_CUSTOM_SETTINGS} custom parameters`;
      throw new SqlError('program_limit_exceeded', message);
    }
    const definition = customSetting(name);
    this.custom.set(name.toLowerCase(), definition);
    return definition;
  }

  private checkChangeable({ name, context }: SettingDefinition, isPermitted: boolean): void {
    const refusal = FIXED_CONTEXTS[context];
    if (refusal) throw new SqlError('cant_change_runtime_param', `parameter "${name}" ${refusal}`);
    if (context === 'superuser' && !isPermitted) {
      throw new SqlError('insufficient_privilege', `permission denied to set parameter "${name}"`);
    }
  }

  private readFormat(): FormatSettings {
    return {
      timeZone: this.value('TimeZone'),
      ...splitDateStyle(this.value('DateStyle')),
      intervalStyle: this.value('IntervalStyle') as FormatSettings['intervalStyle'],
      extraFloatDigits: Number(this.value('extra_float_digits')),
      byteaOutput: this.value('bytea_output') as FormatSettings['byteaOutput'],
      encoding: singleByteEncoding(this.value('client_encoding')),
    };
  }
}
