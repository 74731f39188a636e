// What a subscription must ask while its own connection is busy with the rows.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Hosts } from '../connection/hosts.ts';
import { Link } from '../connection/link.ts';
import { isSameHistory } from '../connection/progress.ts';
import { ERROR_CODES, SluiceError } from '../errors.ts';
import type { Feed } from './feed.ts';

const FIRST_REPLICA_CHECK_MS = 5;
const LAST_REPLICA_CHECK_MS = 500;
const PROMOTION_CHECK_MS = 5000;

/** Lasts as long as one feed. */
export class Companion {
  private link: Link | undefined;
  private readonly ending = new AbortController();

  constructor(
    private readonly hosts: Hosts,
    private readonly feed: Feed,
  ) {
    if (!feed.link.progress.isPrimary && hosts.settings.addresses.length > 1) void this.watchForPromotion();
  }

  /** Resolves when every replica has all that the feed has received. */
  async awaitReplicas(): Promise<void> {
    const { address, progress: atStart } = this.feed.link;
    this.link ??= await Link.open(address, this.hosts.settings);
    if (this.ending.signal.aborted) this.link.destroy();
    let progress = await this.link.readProgress();
    const { position } = progress;
    for (let delayMs = FIRST_REPLICA_CHECK_MS; ; delayMs = Math.min(LAST_REPLICA_CHECK_MS, delayMs * 1.5)) {
      if (!isSameHistory(progress, atStart)) throw promoted();
      if (progress.replicated >= position) return;
      await sleep(delayMs, undefined, { signal: this.ending.signal });
      progress = await this.link.readProgress();
    }
  }

  end(): void {
    this.ending.abort();
    this.link?.close();
  }

  /** A replica whose primary has been replaced goes on sending heartbeats, and never another row. */
  private async watchForPromotion(): Promise<void> {
    const { hosts, feed, ending } = this;
    const intervalMs = Math.min(PROMOTION_CHECK_MS, hosts.settings.silenceTimeoutMs);
    while (await sleep(intervalMs, true, { signal: ending.signal }).catch(() => false)) {
      const primary = await hosts.connect('primary').catch(() => undefined);
      primary?.close();
      if (!hosts.isOutdated(feed.link.progress)) continue;
      this.link?.destroy(promoted());
      return feed.fail(promoted());
    }
  }
}

function promoted(): SluiceError {
  return new SluiceError(ERROR_CODES.connectionLost, 'a server has been promoted');
}
