// Stored plans hold these OIDs and signatures, so neither may ever change.

const PROCEDURE = { gives: 'void', volatility: 'v', isProcedure: true } as const;
const REPORT = { returnsSet: true, volatility: 'v' } as const;

export const STREAM_DECLARATIONS = [
  {
    oid: 15020,
    name: 'subscribetable',
    takes: {
      tablename: 'text',
      actionname: 'text',
      offset: 'int8',
      handler: 'text',
      msgastable: 'bool',
      batchsize: 'int4',
      throttle: 'float8',
      hash: 'int4',
      reconnect: 'bool',
      filter: 'text',
      persistoffset: 'bool',
      server: 'text',
    },
    defaults: ["''", '-1', 'NULL', 'true', '0', '1', '-1', 'true', 'NULL', 'true', "''"],
    ...PROCEDURE,
    gives: 'text',
  },
  {
    oid: 15021,
    name: 'unsubscribetable',
    takes: { tablename: 'text', actionname: 'text', removeoffset: 'bool', server: 'text' },
    defaults: ["''", 'true', "''"],
    ...PROCEDURE,
  },
  {
    oid: 15022,
    name: 'acksubscription',
    takes: { tablename: 'text', actionname: 'text', offset: 'int8' },
    ...PROCEDURE,
  },
  { oid: 15023, name: 'sluice_take_batch', takes: { subscription: 'oid', first: 'int8', next: 'int8' }, ...PROCEDURE },
  {
    oid: 15024,
    name: 'getstreamtables',
    gives: {
      table_name: 'text',
      first_offset: 'int8',
      next_offset: 'int8',
      retention_rows: 'int8',
      retention_age: 'interval',
      subscribers: 'int4',
    },
    ...REPORT,
  },
  {
    oid: 15025,
    name: 'getsubscriptions',
    gives: {
      table_name: 'text',
      name: 'text',
      owner: 'text',
      next_offset: 'int8',
      lag: 'int8',
      state: 'text',
      handler: 'text',
      filter: 'text',
      batch_size: 'int4',
      throttle: 'float8',
      failures: 'int4',
      last_error: 'text',
      last_error_code: 'text',
      failing_since: 'timestamptz',
    },
    ...REPORT,
  },
] as const;
