import type { Job, JobTask, Schedule } from '../metastore/jobs/shapes.ts';
import type { NameScope } from '../metastore/name-scope.ts';
import { isSuperuser } from './membership.ts';
import type { Need } from './needs.ts';

/** A job that a member submitted as its group stays that member's: another may be denied what the job has read. */
function isOwnTask({ role: owner, submitter }: JobTask, { role, sessionRole }: NameScope): boolean {
  const author = submitter?.role ?? owner;
  return author === role || (owner === role && author === sessionRole);
}

export function maySeeTask(task: JobTask, scope: NameScope): boolean {
  return isOwnTask(task, scope) || isSuperuser(scope.snapshot, scope.role);
}

export function jobNeeds({ kind, name, task }: Job | Schedule, verb: 'see' | 'change', scope: NameScope): Need[] {
  const noun = kind === 'job' ? 'job' : 'scheduled job';
  return isOwnTask(task, scope) ? [] : [{ kind: 'superuser', action: `${verb} ${noun} "${name}" of another user` }];
}
