import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { decodeUtf8 } from '../../bytes/utf8.ts';
import { messageOf, OperatorError } from '../operator-error.ts';

const PHASES = ['init', 'startup', 'postStart'] as const;
const FLAGS = { init: '--init', startup: '--startup', postStart: '--post-start' };
const BYTE_ORDER_MARK = /^\uFEFF/;

export type Phase = (typeof PHASES)[number];
export type ScriptPaths = { readonly [Key in Phase]?: string };
export type Scripts = { readonly [Key in Phase]?: Script };

export interface Script {
  readonly file: string;
  readonly text: string;
  readonly digest: string;
}

/** A mistyped path stops the start, since the server would otherwise come up without what the script sets up. */
export async function readScripts(paths: ScriptPaths = {}): Promise<Scripts> {
  const scripts: { [Key in Phase]?: Script } = {};
  for (const phase of PHASES) {
    const path = paths[phase];
    if (path === undefined) continue;
    try {
      const bytes = await readFile(path);
      const text = decodeUtf8(bytes).replace(BYTE_ORDER_MARK, '');
      scripts[phase] = { file: resolve(path), text, digest: createHash('sha256').update(bytes).digest('base64') };
    } catch (error) {
      throw new OperatorError(`cannot read the ${FLAGS[phase]} script ${path}: ${messageOf(error)}`);
    }
  }
  return scripts;
}
