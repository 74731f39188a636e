import { blocksOf } from '../support/doc-examples.ts';

/** The TypeScript of docs/client.md as one program, and the lines that its `// =>` comments say it prints. */
export function clientExamples() {
  const source = blocksOf('docs/client.md', 'ts').join('\n');
  return { source, printed: Array.from(source.matchAll(/\/\/ => (.*)/g), ([, line]) => line) };
}
