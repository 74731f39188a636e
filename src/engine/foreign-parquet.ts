// Parquet files that go to other tools or come from them. This works the same whichever engine holds the tables.
export { parquetColumns, parquetTexts } from './duckdb/parquet/read-foreign.ts';
export { writeParquet } from './duckdb/parquet/write-foreign.ts';
