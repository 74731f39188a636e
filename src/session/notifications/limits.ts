import type { Notification } from './bus.ts';

/** These two are PostgreSQL's. */
export const MAX_CHANNEL_BYTES = 63;
export const MAX_PAYLOAD_BYTES = 7999;

/** For one connection, with the LISTEN and UNLISTEN commands that its transaction has yet to commit. */
export const MAX_CHANNELS = 100_000;
export const MAX_TRANSACTION_NOTIFICATION_BYTES = 32 * 1024 * 1024;
/** What waits for one listener. The largest transaction must fit, beside a backlog. */
export const MAX_QUEUED_NOTIFICATION_BYTES = 2 * MAX_TRANSACTION_NOTIFICATION_BYTES;

const OVERHEAD_BYTES = 64;

/** About the memory that it takes. */
export function sizeOf({ channel, payload }: Notification): number {
  return OVERHEAD_BYTES + channel.length + payload.length;
}
