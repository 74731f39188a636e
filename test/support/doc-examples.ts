import { readFileSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

export function blocksOf(page: string, language: string): string[] {
  const text = readFileSync(new URL(`../../${page}`, import.meta.url), 'utf8');
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\\n([\\s\\S]*?)^\`\`\`$`, 'gm'))].map(([, code]) => code);
}

/** Each starts with a comment that gives its path. */
export async function writeDocumentedPlugins(folder: string, language: 'js' | 'ts'): Promise<void> {
  for (const code of blocksOf('docs/plugins.md', language)) {
    const path = join(folder, code.slice('// '.length, code.indexOf('\n')));
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, code);
  }
}
