import type { HostFunctions } from '../host-function.ts';

export const NOTIFICATION_FUNCTIONS: HostFunctions = {
  'pg_notify(text,text)': ([channel, payload]: [string | null, string | null], { context }) => {
    context.connection.notifications.send(channel ?? '', payload ?? '');
    return '';
  },
  'pg_listening_channels()': (_: [], { context }) => context.connection.notifications.channels(),
  'pg_notification_queue_usage()': (_: [], { context }) => context.connection.notifications.queueUsage,
};
