import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { quoteIdentifier } from '../../catalog/keywords.ts';
import type { Catalog } from '../catalog/catalog.ts';
import { type CatalogObject, fullName, isRelation, shortName } from '../catalog/objects.ts';
import { type Mention, mentionedTables, tablePlaces, trailingQualifier } from '../sql/mentions.ts';
import { quotePath } from '../sql/names.ts';
import { statementAt } from '../sql/statements.ts';
import { type Token, tokenize } from '../sql/tokens.ts';
import { KEYWORD_LIST, TYPE_LIST } from './dialect.ts';

const DEFAULT_SCHEMA = 'public';
const BOOSTS = { column: 30, keyword: 20, object: 10, builtin: -20 };

/** Offers names from the catalog by where the cursor stands: after a dot, where a table belongs, or in an expression. */
export class Completer {
  constructor(
    private readonly catalog: Catalog,
    private readonly currentCatalog: () => string,
  ) {}

  async complete({ state, pos, explicit }: CompletionContext): Promise<CompletionResult | null> {
    const text = state.doc.toString();
    const last = tokenize(text.slice(0, pos)).at(-1);
    const typed = last?.to === pos && last.kind !== 'symbol' ? last : undefined;
    if (typed && (typed.kind === 'comment' || typed.kind === 'string' || /^\d/.test(typed.text))) return null;
    const from = typed?.from ?? pos;
    const tokens = last?.text === ';' ? [] : (statementAt(text, pos)?.tokens ?? []);
    const before = tokens.filter(({ to }) => to <= from);
    const qualifier = trailingQualifier(before);
    if (!typed && !explicit && text[pos - 1] !== '.') return null;
    if (text[from - 1] === '.' && qualifier.length === 0) return null;

    const options = await this.options(tokens, before, qualifier, typed);
    if (typed?.kind !== 'quoted') return { from, options, validFor: /^[\p{L}\p{N}_]*$/u };
    // The editor has closed the quote already, and a completion brings its own.
    const to = text[pos] === '"' ? pos + 1 : pos;
    const start = typed.text.slice(1).toLowerCase();
    return { from, to, filter: false, options: options.filter(({ label }) => label.toLowerCase().startsWith(start)) };
  }

  private async options(tokens: readonly Token[], before: readonly Token[], qualifier: string[], typed?: Token) {
    const wantsTable = tablePlaces(before).includes(before.length - 2 * qualifier.length);
    const mentions = wantsTable ? [] : mentionedTables(tokens);
    if (qualifier.length > 0) return this.inside(qualifier, mentions, wantsTable);
    if (wantsTable) return [...(await this.containers()), ...(await this.everyMember())];
    const columns = await Promise.all(mentions.map(({ path }) => this.columns(path)));
    const functions = this.catalog.functionNames();
    const builtins = functions.loaded.value ?? (await functions.settled).value ?? [];
    return [
      ...columns.flat(),
      ...keywords(typed?.text ?? ''),
      ...mentions.map(({ alias }) => named(alias, 'table', BOOSTS.object)),
      ...(await this.members([DEFAULT_SCHEMA])).filter((member) => !isRelation(member)).map(offer),
      ...builtins.map((label) => ({ label, detail: 'function', boost: BOOSTS.builtin })),
    ];
  }

  private async inside(qualifier: string[], mentions: readonly Mention[], wantsTable: boolean): Promise<Completion[]> {
    const aliased = qualifier.length === 1 ? mentions.find(({ alias }) => alias === qualifier[0]) : undefined;
    const schemas = qualifier.length === 1 ? await this.catalog.schemasOf(qualifier[0]) : [];
    return [
      ...(wantsTable ? [] : await this.columns(aliased?.path ?? qualifier)),
      ...(await this.members(qualifier)).map(offer),
      ...schemas.filter(({ schema }) => schema.path.length > 1).map(({ schema }) => offer(schema)),
    ];
  }

  private async containers(): Promise<Completion[]> {
    const roots = (await this.catalog.roots().settled).value ?? [];
    const schemas = await this.catalog.schemasOf(this.currentCatalog());
    return [...roots, ...schemas.map(({ schema }) => schema)].map(offer);
  }

  /** A table of any catalog can be found by its own name, and is written with as much of its path as it needs. */
  private async everyMember(): Promise<Completion[]> {
    const roots = (await this.catalog.roots().settled).value ?? [];
    const schemas = (await Promise.all(roots.map(({ path }) => this.catalog.schemasOf(path[0])))).flat();
    const views = (await this.catalog.functionViews().settled).value ?? [];
    const members = schemas.flatMap((schema) => schema.members.filter(isRelation));
    return [
      ...members.map((member): Completion => {
        const [catalog, schema] = member.path;
        const implied = catalog !== this.currentCatalog() ? 0 : schema === DEFAULT_SCHEMA ? 2 : 1;
        const detail = member.path.slice(0, -1).join('.');
        return { label: shortName(member), detail, apply: quotePath(member.path.slice(implied)), boost: 20 + implied };
      }),
      ...views.map((view) => ({ ...offer(view), apply: fullName(view) })),
    ];
  }

  /** `schemaPath` is as it was written: with a catalog, without one, or a URL. */
  private async members(schemaPath: readonly string[]): Promise<readonly CatalogObject[]> {
    const [first = '', second] = schemaPath;
    if (schemaPath.length > 2) return [];
    const root = second !== undefined || first.startsWith('dfs://') ? first : this.currentCatalog();
    const schemas = await this.catalog.schemasOf(root);
    return schemas.find(({ schema }) => shortName(schema) === schemaPath.at(-1))?.members ?? [];
  }

  private async columns(path: readonly string[]): Promise<Completion[]> {
    const members = await this.members(path.length > 1 ? path.slice(0, -1) : [DEFAULT_SCHEMA]);
    const relation = members.find((member) => isRelation(member) && shortName(member) === path.at(-1));
    const columns = (relation && (await this.catalog.columns(relation).settled).value) ?? [];
    return columns.map(({ name, type }) => named(name, type, BOOSTS.column));
  }
}

function named(label: string, detail: string, boost: number): Completion {
  return { label, detail, apply: quoteIdentifier(label), boost };
}

function offer(object: CatalogObject): Completion {
  return named(shortName(object), object.kind, BOOSTS.object);
}

/** In the case that the user has begun in. */
function keywords(typed: string): Completion[] {
  const isLowerCase = /^[a-z]/.test(typed);
  return [...KEYWORD_LIST, ...TYPE_LIST].map((word) => ({
    label: isLowerCase ? word : word.toUpperCase(),
    boost: BOOSTS.keyword,
  }));
}
