// The only functions and operators of the cluster that a user's call can become. Each computes its result from its
// arguments and the session's formats alone: none reads a file, a setting or a catalog, and none has an effect.
import { builtinFunction } from '../../../../catalog/functions.ts';
import { routineName } from '../../../sql/plan/build.ts';
import type { Routine } from '../../../sql/plan/expression.ts';
import { isImplemented } from '../../duckdb/implemented.ts';

/** PostgreSQL's own have lower OIDs than any that Sluice or a plugin adds. */
const FIRST_ADDED_OID = 10_000;

function names(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

const NUMBERS = `abs acos acosd acosh asin asind asinh atan atan2 atan2d atand atanh bit_count cbrt ceil ceiling cos cosd cosh
  cot cotd degrees div exp factorial floor gcd lcm ln log log10 min_scale mod pi pow power radians round scale sign sin sind
  sinh sqrt tan tand tanh trim_scale trunc width_bucket pg_size_pretty pg_size_bytes`;

const STRINGS = `ascii bit_length btrim char_length character_length chr decode encode get_bit get_byte hashtext
  hashtextextended initcap is_normalized left length like like_escape lower lpad ltrim md5 normalize notlike octet_length
  overlay parse_ident position quote_ident regexp_count regexp_instr regexp_like regexp_match regexp_matches regexp_replace
  regexp_split_to_array regexp_split_to_table regexp_substr repeat replace reverse right rpad rtrim set_bit set_byte sha224
  sha256 sha384 sha512 similar_escape similar_to_escape split_part starts_with string_to_array string_to_table strpos substr
  substring to_hex translate unistr upper`;

const TIMES = `age date_bin date_part date_trunc extract generate_series isfinite justify_days justify_hours
  justify_interval make_date make_interval make_time make_timestamp make_timestamptz overlaps timestamp timestamptz
  timezone to_char to_date to_number to_timestamp`;

const NETWORKS =
  'abbrev broadcast family host hostmask inet_merge inet_same_family masklen netmask network set_masklen text';

const DOCUMENTS = `json_array_elements json_array_elements_text json_array_length json_each json_each_text json_extract_path
  json_extract_path_text json_object json_object_keys json_strip_nulls json_typeof jsonb_array_elements
  jsonb_array_elements_text jsonb_array_length jsonb_each jsonb_each_text jsonb_exists jsonb_exists_all jsonb_exists_any
  jsonb_extract_path jsonb_extract_path_text jsonb_insert jsonb_object jsonb_object_keys jsonb_path_exists jsonb_path_match
  jsonb_path_query jsonb_path_query_array jsonb_path_query_first jsonb_pretty jsonb_set jsonb_set_lax jsonb_strip_nulls
  jsonb_typeof`;

/** They move values about or test them for equality, and so serve for any stored form. */
const STRUCTURAL = `array_append array_cat array_dims array_fill array_length array_lower array_ndims array_position
  array_positions array_prepend array_remove array_replace array_upper cardinality generate_subscripts num_nonnulls num_nulls
  trim_array unnest`;

/** They write their arguments as text. */
const FORMATTING = `array_to_json array_to_string concat concat_ws format json_agg json_build_array json_build_object
  json_object_agg jsonb_agg jsonb_build_array jsonb_build_object jsonb_object_agg quote_literal quote_nullable to_json
  to_jsonb`;

const AGGREGATES = `array_agg avg bit_and bit_or bit_xor bool_and bool_or corr count covar_pop covar_samp cume_dist
  dense_rank every max min mode percent_rank percentile_cont percentile_disc rank regr_avgx regr_avgy regr_count
  regr_intercept regr_r2 regr_slope regr_sxx regr_sxy regr_syy stddev stddev_pop stddev_samp string_agg sum var_pop
  var_samp variance`;

const WINDOW_FUNCTIONS = names(
  'cume_dist dense_rank first_value lag last_value lead nth_value ntile percent_rank rank row_number',
);

/** Volatile, and yet they change nothing. */
const DRAWS = 'clock_timestamp gen_random_uuid random';

const OPERATORS = names(`+ - * / % ^ |/ ||/ @ & | # ~ << >> <<= >>= && || ~~ ~~* !~~ !~~* ~* !~ !~* ^@ ~<~ ~<=~ ~>~ ~>=~
  @> <@ -> ->> #> #>> #- ? ?| ?& @? @@`);

const FUNCTIONS = names(
  [NUMBERS, STRINGS, TIMES, NETWORKS, DOCUMENTS, STRUCTURAL, FORMATTING, AGGREGATES, DRAWS].join(' '),
);
const STRUCTURAL_NAMES = names(`${STRUCTURAL} @> <@ && array_agg count`);
const FORMATTING_NAMES = names(FORMATTING);

/** These read the present time, or what the cluster's own settings say of an encoding. */
const EXCEPTIONS = names(
  `age(timestamp) age(timestamptz) length(bytea,name) timezone(text,timetz) timestamptz(date,time)`,
);

export function isAllowed({ signature, oid }: Routine): boolean {
  const name = routineName(signature);
  if (oid >= FIRST_ADDED_OID || EXCEPTIONS.has(signature)) return false;
  if (builtinFunction(oid)?.kind === 'w') return WINDOW_FUNCTIONS.has(name);
  return (FUNCTIONS.has(name) || OPERATORS.has(name)) && isImplemented(signature);
}

export function isOperator({ signature }: Routine): boolean {
  return OPERATORS.has(routineName(signature));
}

export function isStructural({ signature }: Routine): boolean {
  const name = routineName(signature);
  return name === '||' ? signature.includes('anycompatible') : STRUCTURAL_NAMES.has(name);
}

export function isFormatting({ signature }: Routine): boolean {
  const name = routineName(signature);
  return name === '||' ? signature.includes('anynonarray') : FORMATTING_NAMES.has(name);
}
