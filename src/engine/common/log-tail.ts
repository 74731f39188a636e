import type { LoggedCommit, Position } from '../engine.ts';

const MAX_TAIL_COMMITS = 1024;

/** The newest log entries. Replicas that keep up ask for these many times a second, and need no query for them. */
export class LogTail {
  private commits: LoggedCommit[] = [];

  add(commits: readonly LoggedCommit[]): void {
    this.commits.push(...commits);
    if (this.commits.length > 2 * MAX_TAIL_COMMITS) this.commits = this.commits.slice(-MAX_TAIL_COMMITS);
  }

  /** Undefined unless one of them follows that position. */
  read(after: Position, limit: number): LoggedCommit[] | undefined {
    const first = this.commits.findLastIndex((commit) => commit.after === after);
    return first < 0 ? undefined : this.commits.slice(first, first + limit);
  }

  dropUpTo(upTo: Position): void {
    this.commits = this.commits.filter(({ position }) => position > upTo);
  }

  clear(): void {
    this.commits = [];
  }
}
