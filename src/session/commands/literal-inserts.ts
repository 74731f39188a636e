import type { Node } from '@pgsql/types';
import { isComputedInsert } from '../../changes/direct/insert-plan.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type { BindEnvironment } from '../../sql/bind/bind-environment.ts';
import { bindStatement } from '../../sql/bind/bind-statement.ts';
import { type LiteralInsert, type LiteralSlot, readLiteralInsert } from '../../sql/parse/literal-insert.ts';
import { truncationNotices } from '../../sql/parse/long-names.ts';
import { loadParser } from '../../sql/parse/parse-sql.ts';
import { parseText } from '../../sql/parse/parse-text.ts';
import type { WriteStatement } from '../../sql/statement/statement.ts';
import { codecFor } from '../../types/codecs.ts';
import { fitTypmod } from '../../types/field.ts';
import { OID, type Oid, type SqlType } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import type { Command } from '../command.ts';
import type { Environments } from '../environments.ts';
import { MAX_INSERT_TEMPLATES } from '../limits.ts';
import type { StatementRunner } from '../statement-runner.ts';

/** Where the text of a number means what the number does. */
const NUMBER_TYPES: ReadonlySet<Oid> = new Set([OID.int2, OID.int4, OID.int8, OID.float4, OID.float8, OID.numeric]);

interface Template {
  readonly boundIn: BindEnvironment;
  /** Absent if its statements must be parsed whole. */
  readonly plan?: { readonly statement: WriteStatement; readonly parameterTypes: readonly SqlType[] };
}

class Outdated extends Error {}

/**
 * Runs an INSERT of literals as a plan that is kept, with the literals for parameters. It gives up at any mistake,
 * before anything has happened, so that errors come from the statement's own text and point into it.
 */
export class LiteralInserts {
  /** The oldest comes first. */
  private readonly templates = new Map<string, Template>();

  constructor(
    private readonly runner: StatementRunner,
    private readonly environments: Environments,
  ) {}

  /** `compileWhole` is for when definitions change before the command runs. */
  compile(text: string, compileWhole: () => Promise<Command>): Promise<Command | undefined> | undefined {
    const literals = readLiteralInsert(text);
    return literals && this.commandOf(literals, compileWhole);
  }

  private async commandOf(literals: LiteralInsert, compileWhole: () => Promise<Command>): Promise<Command | undefined> {
    await loadParser();
    const environment = this.environments.current();
    const { plan } = this.templateOf(literals, environment);
    const parameterSets = plan && orUndefined(() => valuesOf(literals, plan.parameterTypes, environment));
    if (!parameterSets) return undefined;
    const bind = (current: BindEnvironment): WriteStatement => {
      if (current.scope !== environment.scope) throw new Outdated();
      return plan.statement;
    };
    return {
      parameterTypes: [],
      describe: () => plan.statement.output,
      run: async (execution) => {
        try {
          const admitted = await this.runner.admit(bind, execution);
          return this.runner.run({ ...admitted, context: { ...admitted.context, parameterSets } });
        } catch (error) {
          if (error instanceof Outdated) return (await compileWhole()).run(execution);
          throw error;
        }
      },
    };
  }

  private templateOf(literals: LiteralInsert, environment: BindEnvironment): Template {
    const known = this.templates.get(literals.template);
    const { scope, typeContext } = environment;
    if (known?.boundIn.scope === scope && known.boundIn.typeContext.format === typeContext.format) return known;
    const template = { boundIn: environment, plan: orUndefined(() => planOf(literals, environment)) };
    this.templates.set(literals.template, template);
    const [oldest] = this.templates.keys();
    if (oldest !== undefined && this.templates.size > MAX_INSERT_TEMPLATES) this.templates.delete(oldest);
    return template;
  }
}

function planOf({ template, cellCount, slots }: LiteralInsert, environment: BindEnvironment): Template['plan'] {
  const [parsed, another] = parseText(template);
  if (parsed?.kind !== 'postgres' || another || !isOneRow(parsed.node, cellCount)) return undefined;
  // A plan that is kept must not hold a value such as 'now', nor rest on facts about the data.
  const typeContext = Object.defineProperty({ ...environment.typeContext }, 'transactionStart', { get: giveUp });
  const timeless = { scope: environment.scope, typeContext };
  const { statement, parameterTypes } = bindStatement(parsed.node, timeless, [], { allowsNewParameters: true });
  const isUsable = statement.kind === 'write' && isComputedInsert(statement.plan, environment.scope.snapshot);
  const isQuiet = truncationNotices(template).length === 0;
  return isUsable && isQuiet && parameterTypes.length === slots.length ? { statement, parameterTypes } : undefined;
}

function giveUp(): never {
  throw new Outdated();
}

function isOneRow(node: Node, cellCount: number): boolean {
  const source = 'InsertStmt' in node ? node.InsertStmt.selectStmt : undefined;
  const [row, another] = (source && 'SelectStmt' in source && source.SelectStmt.valuesLists) || [];
  return row !== undefined && !another && 'List' in row && row.List.items?.length === cellCount;
}

function valuesOf(
  { slots, rows }: LiteralInsert,
  types: readonly SqlType[],
  { typeContext }: BindEnvironment,
): Row[] | undefined {
  if (!types.every((type, index) => takesLiterals(type, slots[index] as LiteralSlot))) return undefined;
  const readers = types.map((type) => {
    const codec = codecFor(type);
    return (text: string) => fitTypmod(codec, codec.parseText(text, typeContext, type.typmod), type.typmod, false);
  });
  return rows.map((texts) =>
    readers.map((read, index) => {
      const text = texts[index] ?? null;
      return text === null ? null : read(text);
    }),
  );
}

function takesLiterals(type: SqlType, { cast, hasNumbers, hasBooleans, hasBareNulls }: LiteralSlot): boolean {
  // An interval's literal is read by its column's modifier, which a parameter lacks.
  if ((type.element ?? type).oid === OID.interval) return false;
  // The other rows' cast would hold a bare NULL to the domain's rules too.
  if (cast && hasBareNulls && type.domain !== undefined) return false;
  return (!hasNumbers || NUMBER_TYPES.has(type.oid)) && (!hasBooleans || type.oid === OID.bool);
}

function orUndefined<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof SqlError || error instanceof Outdated) return undefined;
    throw error;
  }
}
