// Stored plans hold these OIDs and signatures, so neither may ever change.

const PROCEDURE = { schema: 'sluice', volatility: 'v', isProcedure: true } as const;

export const FAILOVER_DECLARATIONS = [
  {
    oid: 15720,
    name: 'switchover',
    takes: { target: 'text', timeout_ms: 'int8' },
    defaults: ['NULL', '30000'],
    gives: 'text',
    ...PROCEDURE,
  },
  {
    oid: 15721,
    name: 'failover_members',
    gives: { address: 'text', role: 'text', is_voter: 'bool', lsn: 'pg_lsn', node_id: 'text' },
    returnsSet: true,
    ...PROCEDURE,
  },
  { oid: 15722, name: 'remove_member', takes: { member: 'text' }, gives: 'void', ...PROCEDURE },
] as const;
