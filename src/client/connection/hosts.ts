import { ERROR_CODES, isPassing, SluiceError, toSluiceError } from '../errors.ts';
import { Link } from './link.ts';
import { type Address, addressText, type Settings } from './options.ts';
import type { Progress } from './progress.ts';
import { Retry } from './retry.ts';

/** The last two take a server of the other kind if there is none of theirs. */
export type ServerChoice = 'primary' | 'prefer-primary' | 'prefer-replica';

/** Finds a server among the hosts, and never goes back to one that a promotion has left behind. */
export class Hosts {
  /** Those that have failed last come last. */
  private order: readonly Address[];
  private readonly epochs = new Map<string, number>();

  constructor(readonly settings: Settings) {
    this.order = settings.addresses;
  }

  /** A client that has never reached a server more likely has a wrong address than a break, and fails at once. */
  retry(signal?: AbortSignal): Retry {
    return new Retry(() => (this.epochs.size > 0 ? this.settings.retryForMs : 0), signal);
  }

  /** Tries each host once. */
  async connect(choice: ServerChoice): Promise<Link> {
    const problems: SluiceError[] = [];
    const spares: Link[] = [];
    let chosen: Link | undefined;
    for (const address of this.order) {
      const link = await this.open(address).catch((error: unknown) => void problems.push(toSluiceError(error)));
      if (link?.progress.isPrimary === (choice !== 'prefer-replica')) chosen = link;
      else if (link) spares.push(link);
      if (chosen) break;
    }
    if (choice !== 'primary') chosen ??= spares.find(({ progress }) => !this.isOutdated(progress));
    for (const spare of spares) if (spare !== chosen) spare.close();
    if (chosen) return chosen;
    const reasons = [
      ...problems.map(({ message }) => message),
      ...spares.map(({ address }) => `${addressText(address)} is a replica`),
    ];
    const message = `found no ${choice === 'primary' ? 'primary' : 'server'}: ${reasons.join('; ')}`;
    throw problems.find((problem) => !isPassing(problem)) ?? new SluiceError(ERROR_CODES.cannotConnect, message);
  }

  /** So that a host that has gone silent does not hold up each search. */
  demote(address: Address): void {
    this.order = [...this.order.filter((other) => other !== address), address];
  }

  isOutdated({ cluster, epoch }: Progress): boolean {
    return epoch < (this.epochs.get(cluster) ?? 0);
  }

  private async open(address: Address): Promise<Link> {
    const link = await Link.open(address, this.settings).catch((error: unknown) => {
      this.demote(address);
      throw error;
    });
    const { cluster, epoch } = link.progress;
    if (this.isOutdated(link.progress)) {
      link.close();
      this.demote(address);
      const message = `${addressText(address)} is in epoch ${epoch}, and another server has been promoted since`;
      throw new SluiceError(ERROR_CODES.cannotConnect, message);
    }
    this.epochs.set(cluster, epoch);
    return link;
  }
}
