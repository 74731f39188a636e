import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import type { Activity, Scene } from './activity.ts';
import { HTTP_ACTIVITIES } from './http-activities.ts';
import { WIRE_ACTIVITIES } from './wire-activities.ts';

/** A visit that takes longer has hung. */
const VISIT_TIMEOUT_MS = 120_000;
const WEIGHT_STEPS = 1_000_000;

/** Clients that each make one visit after another, chosen by a seed. */
export class Crowd {
  readonly visits = new Map<string, number>();
  readonly failures = new Map<string, number>();
  private readonly activities: (readonly [name: string, activity: Activity])[];
  private readonly draw: Scene['draw'];

  /** `only` is a pattern for the names of activities, to find the one that leaks. */
  constructor(
    private readonly place: Pick<Scene, 'port' | 'httpPort' | 'reloadCertificate'>,
    private readonly clientCount: number,
    seed: number,
    only: string,
  ) {
    this.activities = Object.entries({ ...WIRE_ACTIVITIES, ...HTTP_ACTIVITIES }).filter(([name]) => name.match(only));
    if (this.activities.length === 0) throw new Error(`no activity matches "${only}"`);
    for (const [name] of this.activities) this.visits.set(name, 0);
    const random = xoroshiro128plus(seed);
    this.draw = (bound) => uniformInt(random, 1, bound);
  }

  get visitCount(): number {
    return [...this.visits.values()].reduce((sum, count) => sum + count, 0);
  }

  /** Resolves when the time is up and every client has left. */
  async work(durationMs: number): Promise<void> {
    const deadline = performance.now() + durationMs;
    const keepVisiting = async (): Promise<void> => {
      while (performance.now() < deadline) await this.visit();
    };
    await Promise.all(Array.from({ length: this.clientCount }, keepVisiting));
  }

  private async visit(): Promise<void> {
    const [name, activity] = this.choose();
    let timer: NodeJS.Timeout | undefined;
    const hung = new Promise((_resolve, reject) => {
      timer = setTimeout(() => reject(new Error('it hung')), VISIT_TIMEOUT_MS);
    });
    try {
      await Promise.race([activity.run({ ...this.place, isSecure: this.draw(3) === 1, draw: this.draw }), hung]);
    } catch (error) {
      countIn(this.failures, `${name}: ${error instanceof Error ? error.message : error}`);
    }
    clearTimeout(timer);
    countIn(this.visits, name);
  }

  private choose(): readonly [name: string, activity: Activity] {
    const total = this.activities.reduce((sum, [, { weight }]) => sum + weight, 0);
    let left = (total * this.draw(WEIGHT_STEPS)) / WEIGHT_STEPS;
    for (const entry of this.activities) {
      left -= entry[1].weight;
      if (left <= 0) return entry;
    }
    return this.activities[0];
  }
}

function countIn(counts: Map<string, number>, key: string): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}
