import { SqlError } from '../errors/sql-error.ts';
import type { UserFunction } from '../metastore/objects.ts';
import type { LoadedPlugin } from './loaded-plugin.ts';
import type { PluginCall } from './plugin-call.ts';

export interface PluginOptions {
  /** The only folder that loadPlugin can name a file in. */
  readonly folder?: string;
  /** Hears of a plugin's failures that no statement is told of. */
  onTrouble(plugin: string, message: string): void;
}

/** The plugins whose code this server has. */
export class Plugins {
  /** Rises with each change of code, which outdates the results that were kept. */
  generation = 0;
  private readonly loaded = new Map<string, LoadedPlugin>();

  constructor(readonly options: PluginOptions) {}

  all(): LoadedPlugin[] {
    return [...this.loaded.values()];
  }

  /** In place of any that has its name. */
  add(plugin: LoadedPlugin): void {
    this.remove(plugin.name);
    this.loaded.set(plugin.name, plugin);
  }

  remove(name: string): boolean {
    this.generation++;
    this.loaded.get(name)?.retire();
    return this.loaded.delete(name);
  }

  callOf(routine: UserFunction): PluginCall {
    const name = routine.plugin?.name ?? '';
    const plugin = this.loaded.get(name);
    if (plugin) return plugin.callOf(routine);
    const message = `function ${routine.name} needs plugin "${name}", which is not loaded`;
    throw new SqlError('object_not_in_prerequisite_state', message, {
      hint: 'Load it on this server, with loadPlugin or --preload-modules.',
    });
  }

  async close(): Promise<void> {
    await Promise.all(this.all().map((plugin) => plugin.stop()));
  }
}
