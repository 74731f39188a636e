// Stored plans hold these OIDs and signatures, so neither may ever change.

export const LISTING_DECLARATIONS = [
  {
    oid: 16260,
    name: 'getclusterdfsdatabases',
    takes: { includeattached: 'bool' },
    defaults: ['true'],
    gives: 'text',
    returnsSet: true,
    volatility: 's',
  },
  {
    oid: 16261,
    name: 'table_partitions',
    schema: 'sluice',
    takes: { table_name: 'text' },
    gives: { path: 'text', row_count: 'int8' },
    returnsSet: true,
    isProcedure: true,
    volatility: 'v',
  },
  { oid: 16262, name: 'replication_lag', schema: 'sluice', gives: 'interval', volatility: 'v' },
] as const;
