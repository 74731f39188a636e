import { PostgreSQL, SQLDialect } from '@codemirror/lang-sql';
import { KEYWORDS } from '../../catalog/keywords.ts';

/** Of PostgreSQL's unreserved keywords, most are likelier to be the name of a column. These are not. */
const UNRESERVED = `add alter analyze atomic begin between by call cascade coalesce comment commit conflict copy cursor database
  declare delete domain drop execute exists explain filter following function grant if index insert language lock matched
  materialized merge nothing nulls over owner partition preceding procedure recursive refresh rename replace reset returns
  revoke role rollback rows savepoint schema sequence set show temp temporary truncate unbounded update values view within`;
const SLUICES_OWN =
  'asof catalog catalogs cgroup context csort deny grants partitioned pivot schemas stream subscribe tables use';
const TYPES = `bigint bigserial bool boolean bytea char date decimal double float inet int integer interval json jsonb nanotime
  nanotimestamp numeric precision real serial smallint text time timestamp timestamptz uuid varchar`;

const words = (text: string): string[] => text.split(/\s+/);
const reserved = KEYWORDS.filter(({ category }) => category === 'R' || category === 'T').map(({ word }) => word);

export const KEYWORD_LIST = [...new Set([...reserved, ...words(UNRESERVED), ...words(SLUICES_OWN)])];
export const TYPE_LIST = words(TYPES);

export const SLUICE_SQL = SQLDialect.define({
  ...PostgreSQL.spec,
  keywords: KEYWORD_LIST.filter((word) => !['null', 'true', 'false'].includes(word)).join(' '),
  types: TYPE_LIST.join(' '),
  slashComments: true,
});
