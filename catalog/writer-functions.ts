// Stored plans hold these OIDs and signatures, so neither may ever change.

const PROCEDURE = { schema: 'sluice', volatility: 'v', isProcedure: true } as const;

export const WRITER_DECLARATIONS = [
  { oid: 15070, name: 'open_writer', takes: { writer_id: 'text' }, gives: 'int8', ...PROCEDURE },
  { oid: 15071, name: 'claim_batch', takes: { batch_number: 'int8' }, gives: 'void', ...PROCEDURE },
  { oid: 15072, name: 'forget_writer', gives: 'void', ...PROCEDURE },
  {
    oid: 15073,
    name: 'server_progress',
    schema: 'sluice',
    gives: { is_primary: 'bool', cluster_id: 'text', epoch: 'int4', lsn: 'pg_lsn', replicated_lsn: 'pg_lsn' },
    returnsSet: true,
    volatility: 'v',
  },
] as const;
