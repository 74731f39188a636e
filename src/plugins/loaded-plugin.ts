import { MODULE_SEPARATOR } from '../access/entries.ts';
import { SqlError } from '../errors/sql-error.ts';
import type { UserFunction } from '../metastore/objects.ts';
import { serializeMetadata } from '../metastore/serialize.ts';
import { defineFunction, type FunctionDefinition, interfaceOf } from './definitions.ts';
import { MAX_LOAD_MS } from './limits.ts';
import { PluginCall } from './plugin-call.ts';
import { PluginThread } from './thread/plugin-thread.ts';
import type { Manifest } from './thread/protocol.ts';

type TroubleListener = (message: string) => void;

/** A plugin whose code this server has. */
export class LoadedPlugin {
  readonly name: string;
  /** By whole name. */
  readonly definitions: ReadonlyMap<string, FunctionDefinition>;
  private isRetired = false;

  private constructor(
    readonly manifest: Manifest,
    private thread: PluginThread,
    private readonly startThread: () => PluginThread,
  ) {
    this.name = manifest.name;
    const definitions = manifest.functions.map((declared) => defineFunction(manifest, declared));
    this.definitions = new Map(definitions.map((definition) => [definition.name, definition]));
  }

  static async load(url: string, onTrouble: TroubleListener, cancel?: AbortSignal): Promise<LoadedPlugin> {
    const startThread = (): PluginThread => new PluginThread(url, onTrouble);
    const thread = startThread();
    const timeout = AbortSignal.timeout(MAX_LOAD_MS);
    try {
      const manifest = await thread.ask({ kind: 'manifest' }, cancel ? AbortSignal.any([cancel, timeout]) : timeout);
      return new LoadedPlugin(manifest as Manifest, thread, startThread);
    } catch (thrown) {
      await thread.stop();
      if (thrown !== timeout.reason) throw thrown;
      throw new SqlError('program_limit_exceeded', `it did not load in ${MAX_LOAD_MS / 1000} seconds`);
    }
  }

  /** `routine` is what the statement was bound to, which a primary or an earlier version may have declared. */
  callOf(routine: UserFunction): PluginCall {
    const own = this.definitions.get(routine.name);
    const declared = this.manifest.functions.find(({ name }) => this.name + MODULE_SEPARATOR + name === routine.name);
    const behaviourOf = (one: FunctionDefinition): string => `${interfaceOf(one)} ${one.volatility} ${one.isStrict}`;
    if (own && declared && behaviourOf(own) === behaviourOf(routine))
      return new PluginCall(routine, declared, () => this.liveThread());
    const message = `plugin "${this.name}" as it is loaded does not have function ${routine.name} as it is declared`;
    throw new SqlError('object_not_in_prerequisite_state', message, {
      hint: 'Load the same version of the plugin on the primary and on its replicas.',
    });
  }

  retire(): void {
    this.isRetired = true;
    this.thread.retire();
  }

  stop(): Promise<void> {
    this.isRetired = true;
    return this.thread.stop();
  }

  /** A thread that has ended is replaced. The new one reads the module again, which may have changed. */
  private liveThread(): PluginThread {
    if (!this.thread.hasEnded || this.isRetired) return this.thread;
    const thread = this.startThread();
    try {
      const manifest = thread.askBlocking({ kind: 'manifest' }, MAX_LOAD_MS);
      if (serializeMetadata(manifest) !== serializeMetadata(this.manifest))
        throw new SqlError('object_not_in_prerequisite_state', 'its manifest has changed since it was loaded');
    } catch (thrown) {
      void thread.stop();
      throw thrown;
    }
    this.thread = thread;
    return thread;
  }
}
