// Stored plans hold these OIDs and signatures, so neither may ever change.

const PROCEDURE = { isProcedure: true, volatility: 'v' } as const;
/** One of these is the body of each plugin function, so whatever looks into bodies sees its volatility. */
const STAND_IN = { takes: { name: 'text' }, gives: 'text' } as const;

export const PLUGIN_DECLARATIONS = [
  { oid: 15620, name: 'loadplugin', takes: { filepath: 'text' }, gives: 'text', returnsSet: true, ...PROCEDURE },
  { oid: 15621, name: 'unloadplugin', takes: { plugin: 'text' }, gives: 'void', ...PROCEDURE },
  {
    oid: 15622,
    name: 'getloadedplugins',
    gives: { plugin: 'text', version: 'text', functions: '_text' },
    returnsSet: true,
    ...PROCEDURE,
  },
  { oid: 15623, name: 'sluice_immutable_plugin', ...STAND_IN, volatility: 'i' },
  { oid: 15624, name: 'sluice_stable_plugin', ...STAND_IN, volatility: 's' },
  { oid: 15625, name: 'sluice_volatile_plugin', ...STAND_IN, volatility: 'v' },
] as const;
