import { readFileSync } from 'node:fs';

/** The TypeScript of docs/client.md as one program, and the lines that its `// =>` comments say it prints. */
export function clientExamples() {
  const page = readFileSync(new URL('../../docs/client.md', import.meta.url), 'utf8');
  const source = Array.from(page.matchAll(/^```ts\n([\s\S]*?)^```$/gm), ([, code]) => code).join('\n');
  return { source, printed: Array.from(source.matchAll(/\/\/ => (.*)/g), ([, line]) => line) };
}
