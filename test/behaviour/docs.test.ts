import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchDirectory } from '../support/command.ts';
import { blocksOf, writeDocumentedPlugins } from '../support/doc-examples.ts';
import { differencesOf, runSteps, withSluice } from './runner/run.ts';
import { parseScript } from './runner/script.ts';

const ROOT = new URL('../../', import.meta.url);

const pages = ['README.md', ...readdirSync(new URL('docs', ROOT)).map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith('.md'))
  .map((page) => ({ page, examples: blocksOf(page, 'sql').join('\n') }))
  .filter(({ examples }) => examples !== '');

async function optionsFor(page: string) {
  // The README's first query reads the demo catalog.
  if (page !== 'docs/plugins.md') return { demo: page === 'README.md' };
  const folder = await scratchDirectory();
  await writeDocumentedPlugins(folder, 'js');
  return { pluginDirectory: join(folder, 'plugins') };
}

test.for(pages)('the examples of $page', async ({ page, examples }) => {
  const { steps } = parseScript(examples);
  const answers = await withSluice((config) => runSteps(steps, config), await optionsFor(page));

  // An example that shows no answer has only to succeed.
  const checked = [...answers].filter(
    ([step, answer]) => step.answer.length > 0 || answer.some((line) => line.startsWith('ERROR')),
  );
  expect(differencesOf(page, new Map(checked)).join('\n\n')).toBe('');
});
