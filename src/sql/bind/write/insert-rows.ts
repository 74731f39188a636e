import type { Node, OverridingKind } from '@pgsql/types';
import { itemAt } from '../../../errors/assert.ts';
import { SqlError } from '../../../errors/sql-error.ts';
import type { TableColumn } from '../../../metastore/objects.ts';
import { constant } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { expandStar } from '../expressions/stars.ts';
import { bindExpression, type Scope } from '../scope/scope.ts';
import { unwrapAll } from '../syntax.ts';
import {
  type AssignedValue,
  assign,
  bindDestination,
  DEFAULT,
  type Destination,
  defaultOf,
  findRepeated,
  isDefaultKeyword,
  limitPartAssignments,
} from './assignments.ts';
import type { WriteTarget } from './target.ts';

/** Binds one row of VALUES, in which DEFAULT can stand. */
export function bindAssignedValues(nodes: readonly Node[], scope: Scope): AssignedValue[] {
  const values: AssignedValue[] = [];
  for (const node of nodes) {
    const expanded = expandStar(node, scope);
    if (expanded) values.push(...expanded.map(({ expression }) => expression));
    else values.push(isDefaultKeyword(node) ? DEFAULT : bindExpression(node, scope));
  }
  return values;
}

/** The columns that an INSERT gives values to, and how those values become a row of the table. */
export class InsertColumns {
  private destinations: readonly Destination[] | undefined;
  private readonly isListed: boolean;
  private readonly defaulted = new Set<number>();

  constructor(
    private readonly target: WriteTarget,
    listed: readonly Node[] | undefined,
    private readonly overriding: OverridingKind | undefined,
    private readonly scope: Scope,
  ) {
    this.isListed = listed !== undefined;
    this.destinations =
      listed && unwrapAll(listed, 'ResTarget').map((column) => bindDestination(column, target, 'insert into'));
    limitPartAssignments(this.destinations ?? [], scope.state);
    const repeated = findRepeated(this.destinations ?? []);
    if (repeated) {
      const message = `column "${repeated.column.name}" specified more than once`;
      throw new SqlError('duplicate_column', message, { location: repeated.location });
    }
  }

  /** Known once a row has been given. */
  get numbers(): number[] {
    return [...new Set(this.destinations?.map(({ stored }) => stored.number))];
  }

  /** Those in which no row has taken the default. */
  get givenNumbers(): number[] {
    return this.numbers.filter((number) => !this.defaulted.has(number));
  }

  /** One value for each column of the table, with the defaults. */
  fullRow(values: readonly AssignedValue[]): Expression[] {
    const given = this.givenValues(values);
    return this.target.table.columns.map((column) => given.get(column) ?? this.defaultFor(column));
  }

  givenValues(values: readonly AssignedValue[]): Map<TableColumn, Expression> {
    const given = new Map<TableColumn, Expression>();
    for (const [index, destination] of this.destinationsFor(values).entries()) {
      const { stored } = destination;
      const written = itemAt(values, index);
      if (written === DEFAULT) this.defaulted.add(stored.number);
      const before = (): Expression => given.get(stored) ?? constant(null, stored.type);
      const value = assign(destination, written, before, this.scope);
      given.set(stored, written === DEFAULT || this.takesValue(stored) ? value : this.defaultFor(stored));
    }
    return given;
  }

  defaultFor(column: TableColumn): Expression {
    const { relation, columns } = this.target;
    this.defaulted.add(column.number);
    const shown = relation.kind === 'view' ? columns.find(({ stored }) => stored === column) : undefined;
    return defaultOf(column, this.scope.state, shown?.viewDefault);
  }

  private destinationsFor(values: readonly AssignedValue[]): readonly Destination[] {
    const { target } = this;
    this.destinations ??= target.columns
      .slice(0, values.length)
      .map(({ name }) => bindDestination({ name }, target, 'insert into'));
    const extra = values[this.destinations.length];
    if (extra) {
      const location = extra === DEFAULT ? undefined : this.scope.state.locate(extra);
      throw new SqlError('syntax_error', 'INSERT has more expressions than target columns', { location });
    }
    const unfilled = this.isListed ? this.destinations[values.length] : undefined;
    if (!unfilled) return this.destinations;
    throw new SqlError('syntax_error', 'INSERT has more target columns than expressions', {
      location: unfilled.location,
    });
  }

  /** False where the value is to be ignored. */
  private takesValue({ name, identity, generated }: TableColumn): boolean {
    if (identity && this.overriding === 'OVERRIDING_USER_VALUE') return false;
    if (!generated && (identity !== 'always' || this.overriding === 'OVERRIDING_SYSTEM_VALUE')) return true;
    throw new SqlError('generated_always', `cannot insert a non-DEFAULT value into column "${name}"`, {
      detail: `Column "${name}" is ${generated ? 'a generated column' : 'an identity column defined as GENERATED ALWAYS'}.`,
      hint: generated ? undefined : 'Use OVERRIDING SYSTEM VALUE to override.',
    });
  }
}
