import { unsupported } from '../errors/sql-error.ts';
import type { HostFunctions } from './host-function.ts';

/** The bodies of plugin functions. They are reached only by what expands a body where it should call the plugin. */
export const PLUGIN_STAND_INS: HostFunctions = Object.fromEntries(
  ['immutable', 'stable', 'volatile'].map((volatility) => [
    `sluice_${volatility}_plugin(text)`,
    ([name]: [string]) => {
      throw unsupported(`calling ${name} in this place`);
    },
  ]),
);
