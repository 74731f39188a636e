// Measures Sluice, PostgreSQL 15 and the bare engine in one run. It fails only if their answers differ.
import { execFileSync } from 'node:child_process';
import { Command, InvalidArgumentError } from 'commander';
import { CASES } from './cases/index.ts';
import { describeMachine, type Finding, markdownTable, progressLine } from './support/report.ts';
import { Stand } from './support/stand.ts';

const MIN_ROWS = 10_000;

const program = new Command('npm run bench --')
  .option('--rows <count>', 'how many trades there are; other sizes follow from it', parseRows, 10_000_000)
  .option('--cases <names>', `which to run, of ${Object.keys(CASES).join(',')}`, parseCases, Object.keys(CASES))
  .option('--match <pattern>', 'within a case that has many queries, those whose name matches', (text) => RegExp(text))
  .option('--keep <dir>', 'keep the loaded data in this folder, and use what an earlier run left there')
  .parse();
const flags = program.opts<{ rows: number; cases: string[]; match?: RegExp; keep?: string }>();

function parseRows(text: string): number {
  const rows = Number(text);
  if (Number.isInteger(rows) && rows >= MIN_ROWS) return rows;
  throw new InvalidArgumentError(`It must be a whole number of at least ${MIN_ROWS}, such as 1e6.`);
}

function parseCases(text: string): string[] {
  const names = text.split(',');
  const unknown = names.find((name) => !Object.hasOwn(CASES, name));
  if (unknown !== undefined) throw new InvalidArgumentError(`There is no case "${unknown}".`);
  return names;
}

const stand = await Stand.open(flags);
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stand.close().finally(() => process.exit(1)));

const findings: Finding[] = [];
try {
  for (const name of flags.cases) {
    // What earlier cases wrote must not go to the disk during this one.
    execFileSync('sync');
    for await (const finding of CASES[name](stand)) {
      console.error(progressLine(finding));
      findings.push(finding);
    }
    await stand.endCase();
  }
} finally {
  await stand.close();
}
console.log(`\n${flags.rows.toLocaleString('en')} trades. ${describeMachine()}.\n`);
for (const isDetail of [false, true]) {
  const rows = findings.filter((finding) => Boolean(finding.isDetail) === isDetail);
  if (rows.length > 0) console.log(`${markdownTable(rows)}\n`);
}
