import type { Link, Signal } from './link.ts';

/** A notification of PostgreSQL's holds less than 8000 bytes. */
const PART_LENGTH = 7800;

/** Messages of any length. The parts of one are sent in one transaction, so they arrive together and in order. */
export class Broadcasts {
  private sentCount = 0;
  private parts: string[] = [];
  /** By sender. A message is sent again if its reply is lost. */
  private readonly lastHeard = new Map<number, string>();

  constructor(
    private readonly link: Link,
    private readonly deliver: (message: string) => void,
  ) {}

  async send(message: string): Promise<void> {
    const encoded = Buffer.from(message).toString('base64');
    const statements: string[] = [];
    // PostgreSQL would drop a part that repeats another, so each says where it starts.
    for (let start = 0; start < encoded.length; start += PART_LENGTH) {
      statements.push(this.link.printSignal('part', `${start}:${encoded.slice(start, start + PART_LENGTH)}`));
    }
    await this.link.run([...statements, this.link.printSignal('end', `${++this.sentCount}`)].join(';\n'));
  }

  hear({ kind, sender, text }: Signal): void {
    if (kind === 'part') {
      const [start, part = ''] = text.split(':');
      if (start === '0') this.parts = [];
      this.parts.push(part);
    } else if (this.lastHeard.get(sender) !== text) {
      this.lastHeard.set(sender, text);
      this.deliver(Buffer.from(this.parts.splice(0).join(''), 'base64').toString());
    }
  }
}
