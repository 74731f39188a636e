// Usage: command.ts run | record | verify [FILE or FOLDER...]. See ../README.md.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { setup as setUpEngine } from '../../support/engine.ts';
import { type Postgres, usePostgres } from '../../support/postgres.ts';
import { behaviourFiles, differencesOf, runSteps, withSluice } from './run.ts';
import { formatScript, parseScript, type Script } from './script.ts';

const [mode, ...paths] = process.argv.slice(2);
const files =
  paths.length > 0
    ? paths.flatMap((path) => (statSync(path).isDirectory() ? behaviourFiles(path) : [path]))
    : behaviourFiles();

const onSluice = ({ steps }: Script) => withSluice((config) => runSteps(steps, config));

function onPostgres({ steps }: Script, postgres: Postgres) {
  const shared = steps.filter(({ directives }) => !directives.has('sluice'));
  return postgres.withDatabase((config) => runSteps(shared, config));
}

async function record(file: string, script: Script, postgres: Postgres) {
  const fromPostgres = await onPostgres(script, postgres);
  const fromSluice = fromPostgres.size < script.steps.length ? await onSluice(script) : undefined;
  for (const step of script.steps) step.answer = fromPostgres.get(step) ?? fromSluice?.get(step) ?? [];
  writeFileSync(file, formatScript(script));
}

const postgres = mode === 'run' ? undefined : await usePostgres();
const releaseEngine = await setUpEngine();
let [checked, failed] = [0, 0];
try {
  for (const file of files) {
    const script = parseScript(readFileSync(file, 'utf8'));
    if (postgres && mode === 'record') {
      await record(file, script, postgres);
      continue;
    }
    const answers = await (postgres ? onPostgres(script, postgres) : onSluice(script));
    const differences = differencesOf(file, answers);
    for (const difference of differences) console.log(`${difference}\n`);
    checked += answers.size;
    failed += differences.length;
  }
} finally {
  await postgres?.stop();
  await releaseEngine();
}
if (mode !== 'record') console.log(`${checked - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
