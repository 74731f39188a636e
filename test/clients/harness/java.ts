import { join } from 'node:path';
import { outputOf, scratchDirectory } from '../../support/command.ts';
import { programClient } from './compare.ts';
import { SUITE } from './servers.ts';

const DRIVER = '/usr/share/java/postgresql.jar';
/** The driver tells the server its time zone, so one that is not the server's tests more. */
const JAVA_OPTIONS = ['-Duser.timezone=America/New_York', '-Dfile.encoding=UTF-8', '-XX:TieredStopAtLevel=1'];

export async function javaClient(mainClass: string) {
  const classes = await scratchDirectory();
  const sources = ['Transcript', mainClass].map((name) => join(SUITE, 'java', `${name}.java`));
  await outputOf([
    'javac',
    '-J-XX:TieredStopAtLevel=1',
    '-encoding',
    'UTF-8',
    '-cp',
    DRIVER,
    '-d',
    classes,
    ...sources,
  ]);
  return programClient(['java', ...JAVA_OPTIONS, '-cp', `${DRIVER}:${classes}`, mainClass]);
}
