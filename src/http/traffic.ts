import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Logger } from 'pino';

export interface ResponseCount {
  /** The route's pattern, so that a client cannot make up labels. */
  readonly route: string;
  /** `aborted` if the response was not sent whole. */
  readonly status: string;
  count: number;
}

/** Calls `listener` once, when the response has been sent or can no longer be. */
export function whenOver({ raw: response, request: { socket } }: FastifyReply, listener: () => void): void {
  // A response that waits behind another on its connection hears nothing when that closes.
  const finish = (): void => {
    socket.off('close', finish);
    response.off('finish', finish);
    listener();
  };
  socket.setMaxListeners(0).on('close', finish);
  response.on('finish', finish);
  if (socket.destroyed) finish();
}

/** Aborts when the client goes before it has its whole response. */
export function departureOf(reply: FastifyReply): AbortSignal {
  const departure = new AbortController();
  whenOver(reply, () => reply.raw.writableEnded || departure.abort());
  return departure.signal;
}

/** The requests that are being served, and counts of those that were. */
export class Traffic {
  private readonly counts = new Map<string, ResponseCount>();
  private underWay = 0;
  private onQuiet: (() => void) | undefined;

  constructor(private readonly log: Logger) {}

  get responses(): Iterable<ResponseCount> {
    return this.counts.values();
  }

  watch({ method, ip: client, routeOptions }: FastifyRequest, reply: FastifyReply): void {
    const route = routeOptions.url ?? 'other';
    const startedAt = performance.now();
    this.underWay++;
    whenOver(reply, () => {
      const status = reply.raw.writableEnded ? String(reply.raw.statusCode) : 'aborted';
      const counted = this.counts.get(route + status) ?? { route, status, count: 0 };
      counted.count++;
      this.counts.set(route + status, counted);
      this.log.debug(
        { client, method, route, status, durationMs: Math.round(performance.now() - startedAt) },
        'request',
      );
      if (--this.underWay === 0) this.onQuiet?.();
    });
  }

  /** Resolves when no request is being served, or the time is up. */
  async quiet(timeoutMs: number): Promise<void> {
    if (this.underWay === 0) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.onQuiet = resolve;
      timer = setTimeout(resolve, timeoutMs);
    });
    clearTimeout(timer);
  }
}
