// Stored plans hold these OIDs and signatures, so neither may ever change.

const OPTIONS = { sharedname: 'text', ordered: 'bool', maxentries: 'int4' };
const SYNC_DICT = {
  name: 'syncdict',
  defaults: ['NULL', 'false', '1000000'],
  gives: 'text',
  isProcedure: true,
  volatility: 'v',
} as const;

export const DICTIONARY_DECLARATIONS = [
  { oid: 15630, ...SYNC_DICT, takes: { keytype: 'text', valuetype: 'text', ...OPTIONS } },
  { oid: 15631, ...SYNC_DICT, takes: { keyobj: 'anyarray', valueobj: 'anycompatiblearray', ...OPTIONS } },
] as const;
