import { builtinFunction } from '../../../../catalog/functions.ts';
import { itemAt } from '../../../errors/assert.ts';
import { routineName } from '../../../sql/plan/build.ts';
import type { Routine } from '../../../sql/plan/expression.ts';
import { isNanosecondType } from '../../../types/market/market-types.ts';
import { OID, type SqlType, TYPE } from '../../../types/sql-type.ts';
import { type AggregateSite, type OwnAggregate, partSql } from './aggregate-site.ts';
import { admitNative } from './call.ts';
import { printCast } from './cast.ts';
import { enumMembers, keyOf, orderClause, requireOwnKeys } from './keys.ts';
import { POSITIONAL_AGGREGATES } from './positional.ts';
import { NeedsGateway, type Printed, repeatable, sqlList } from './printed.ts';
import type { Scope } from './scope.ts';

function named(name: string): OwnAggregate {
  return (site) => partSql(site, name, sqlList(site.operands));
}

const weightedSum: OwnAggregate = (site, [x, y]) => partSql(site, 'sum', `${x.sql} * ${y.sql}`);

/** As sluice_moments gives them: the count, the means, and the upper triangle of the covariances by rows. */
const moments: OwnAggregate = (site, _operands, scope) => {
  const values = site.operands.map((operand) => repeatable(printCast(operand, TYPE.float8, true, scope)));
  const where = site.operands.map(({ sql }) => `${sql} IS NOT NULL`).join(' AND ');
  const part = (name: string, operands: string): string => partSql(site, name, operands, { where });
  const means = values.map((value) => part('avg', value));
  const covariances = values.flatMap((row, index) =>
    values.slice(index).map((column) => part('covar_pop', `${row}, ${column}`)),
  );
  const count = part('count', itemAt(values, 0));
  return `(CASE WHEN ${count} > 0 THEN ARRAY[${[count, ...means, ...covariances].join(', ')}]::float8[] END)`;
};

/** The aggregates that Sluice adds, by name. */
const OWN_AGGREGATES: Readonly<Record<string, OwnAggregate>> = {
  ...POSITIONAL_AGGREGATES,
  mean: named('avg'),
  std: named('stddev_samp'),
  stdp: named('stddev_pop'),
  var: named('var_samp'),
  varp: named('var_pop'),
  covar: named('covar_samp'),
  beta: named('regr_slope'),
  sum2: (site, [x]) => partSql(site, 'sum', `${repeatable(x)} * ${x.sql}`),
  wsum: weightedSum,
  wavg: (site, [x, y], scope) => {
    const weights = partSql(site, 'sum', repeatable(y), { where: `${repeatable(x)} IS NOT NULL` });
    return `(${weightedSum(site, [x, y], scope)} / nullif(${weights}, 0))`;
  },
  med: (site, [x]) => {
    if (site.over !== undefined) throw new NeedsGateway('a running median');
    return `percentile_cont(0.5) WITHIN GROUP (ORDER BY ${x.sql})${site.filter ? ` FILTER (WHERE ${site.filter})` : ''}`;
  },
  sluice_moments: moments,
};

export function printAggregate(routine: Routine, type: SqlType, site: AggregateSite, scope: Scope): Printed {
  const name = routineName(routine.signature);
  const own = Object.hasOwn(OWN_AGGREGATES, name) ? OWN_AGGREGATES[name] : undefined;
  if (own && site.isDistinct && name !== 'mean') throw new NeedsGateway(`${name} with DISTINCT`);
  const sql = own ? own(site, site.operands as [Printed, Printed], scope) : nativeAggregate(routine, type, site, scope);
  return { sql: `(${scope.printer.collated(sql, type)})`, type };
}

function nativeAggregate(routine: Routine, type: SqlType, site: AggregateSite, scope: Scope): string {
  const name = routineName(routine.signature);
  const { operands, orderBy } = site;
  const [value] = operands;
  const isExtreme = name === 'min' || name === 'max';
  if (value && isExtreme && isNanosecondType(type)) return partSql(site, name, value.sql);
  if (value && isExtreme && type.isEnum) {
    return `(${enumMembers(type, scope)})[${partSql(site, name, keyOf(value, 'order', scope))}]`;
  }
  if (type.element?.element || (name === 'array_agg' && value?.type.oid === OID.unknown))
    throw new NeedsGateway(routine.signature);
  if (builtinFunction(routine.oid)?.aggregateKind !== 'n') {
    admitNative(
      routine,
      [...operands, ...orderBy.map((key) => key.value)].map((operand) => operand.type),
      scope,
    );
    const filter = site.filter ? ` FILTER (WHERE ${site.filter})` : '';
    return `pg_catalog.${name}(${sqlList(operands)}) WITHIN GROUP (${orderClause(orderBy, scope).trim()})${filter}`;
  }
  admitNative(
    routine,
    operands.map((operand) => operand.type),
    scope,
  );
  if (value && name === 'count' && site.isDistinct) return partSql(site, name, keyOf(value, 'equality', scope));
  if (site.isDistinct) requireOwnKeys(operands, 'order');
  return partSql(site, `pg_catalog.${name}`, `${sqlList(operands) || '*'}${orderClause(orderBy, scope)}`);
}
