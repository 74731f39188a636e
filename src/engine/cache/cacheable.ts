// A result can be kept only if the plan, its parameters, the format settings and the rows of its tables decide it.
// Each kind of node has to be known to be so: a new kind does not compile until it is listed here.
import { builtinFunction } from '../../../catalog/functions.ts';
import { builtinType } from '../../../catalog/types.ts';
import { unreachable } from '../../errors/assert.ts';
import type { Table } from '../../metastore/objects.ts';
import type { Snapshot } from '../../metastore/snapshot.ts';
import { routineName } from '../../sql/plan/build.ts';
import type { Cast, Expression, Routine } from '../../sql/plan/expression.ts';
import type { Query, Source } from '../../sql/plan/query.ts';
import { walkQuery } from '../../sql/plan/walk.ts';
import { OID, type Oid, type SqlType } from '../../types/sql-type.ts';

/** These are stable, and not immutable, only because they follow the time zone or the formats of values. */
const FOLLOW_FORMAT_SETTINGS = new Set(
  `+ - < <= <> = > >= || array_to_json array_to_string concat concat_ws date date_part date_trunc extract format
  generate_series json_agg json_build_array json_build_object json_object_agg jsonb_agg jsonb_build_array
  jsonb_build_object jsonb_object_agg make_timestamptz overlaps quote_literal quote_nullable row_to_json time timestamp
  timestamptz timezone to_char to_date to_json to_jsonb to_number to_timestamp`.split(/\s+/),
);
/** Text can name the present, as 'now' and 'today' do, also inside an array or a record. */
const SAFE_TO_PARSE = new Set(['S', 'N', 'B', 'E', 'U', 'I', 'V', 'T']);

/** The tables that a query reads, or undefined if anything else can change its result. */
export function tablesBehind(query: Query, snapshot: Snapshot): Table[] | undefined {
  const reading = new Reading(snapshot);
  reading.addQuery(query);
  return reading.isCacheable ? [...reading.tables] : undefined;
}

class Reading {
  isCacheable = true;
  readonly tables = new Set<Table>();
  private readonly entered = new Set<Query>();

  constructor(private readonly snapshot: Snapshot) {}

  addQuery(root: Query): true {
    if (this.entered.has(root)) return true;
    this.entered.add(root);
    const require = (holds: boolean): void => {
      if (!holds) this.isCacheable = false;
    };
    walkQuery(root, {
      query: (query) => require(acceptsQuery(query)),
      source: (source) => require(this.acceptsSource(source)),
      expression: (expression) => require(!namesObjects(expression.type) && this.acceptsExpression(expression)),
    });
    return true;
  }

  private acceptsSource(source: Source): boolean {
    switch (source.kind) {
      case 'table':
        this.tables.add(this.snapshot.get(source.table, 'table'));
        return true;
      case 'view':
        return !source.locking && this.addQuery(this.snapshot.get(source.view, 'view').query);
      case 'subquery':
      case 'cte':
      case 'function':
      case 'join':
        return true;
      case 'system':
      case 'staged':
        return false;
      default:
        return unreachable(source);
    }
  }

  private acceptsExpression(expression: Expression): boolean {
    switch (expression.kind) {
      case 'call':
      case 'along':
      case 'arrayAggregate':
        return isRepeatable(expression.routine);
      case 'arrayComparison':
        return isRepeatable(expression.operator);
      case 'cast':
        return isRepeatableCast(expression);
      case 'userCall': {
        // Most functions are volatile only by default, so it is the body that counts.
        const { script, body, plugin, volatility } = this.snapshot.get(expression.function, 'function');
        if (plugin) return volatility === 'i';
        return !script && this.addQuery(expression.query ?? body);
      }
      case 'constant':
      case 'parameter':
      case 'column':
      case 'and':
      case 'or':
      case 'not':
      case 'test':
      case 'distinct':
      case 'case':
      case 'coalesce':
      case 'greatest':
      case 'least':
      case 'in':
      case 'array':
      case 'subscript':
      case 'record':
      case 'field':
      case 'subquery':
      case 'subqueryComparison':
      case 'let':
      case 'iteration':
      case 'raise':
        return true;
      default:
        return unreachable(expression);
    }
  }
}

function acceptsQuery(query: Query): boolean {
  switch (query.kind) {
    case 'select':
      return [...(query.grouping?.aggregates ?? []), ...(query.windows ?? [])].every(({ routine }) =>
        isRepeatable(routine),
      );
    case 'values':
    case 'union':
    case 'intersect':
    case 'except':
    case 'with':
      return true;
    default:
      return unreachable(query);
  }
}

/** A time with a zone takes its offset from today's date. */
function isRepeatable({ oid, signature }: Routine): boolean {
  const volatility = builtinFunction(oid)?.volatility;
  if (volatility !== 's') return volatility === 'i';
  return FOLLOW_FORMAT_SETTINGS.has(routineName(signature)) && !signature.includes('timetz');
}

function isRepeatableCast({ operand, type }: Cast): boolean {
  const [from, to] = [operand.type.element ?? operand.type, type.element ?? type];
  if (from.fields && to.fields) return from.oid === to.oid;
  if (to.oid === OID.timetz) return false;
  const isText = categoryOf(from.oid) === 'S' || from.oid === OID.unknown;
  return !isText || to.isEnum === true || SAFE_TO_PARSE.has(categoryOf(to.oid) ?? '');
}

function categoryOf(oid: Oid): string | undefined {
  return builtinType(oid)?.category;
}

/** How regclass and its kin read and print depends on the connection's temporary objects. */
function namesObjects(type: SqlType): boolean {
  if (type.element) return namesObjects(type.element);
  if (type.fields) return type.fields.some((field) => namesObjects(field.type));
  return builtinType(type.oid)?.name.startsWith('reg') ?? false;
}
