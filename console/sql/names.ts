import { quoteIdentifier } from '../../catalog/keywords.ts';
import type { Token } from './tokens.ts';

export function quotePath(path: readonly string[]): string {
  return path.map(quoteIdentifier).join('.');
}

/** The name that a token stands for, if it can be one. */
export function nameOf(token: Token | undefined): string | undefined {
  if (token?.kind === 'word' && !/^\d/.test(token.text))
    return token.text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  return token?.kind === 'quoted' ? token.text.replace(/^"|"$/g, '').replaceAll('""', '"') : undefined;
}
