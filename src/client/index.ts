// What `sluice-sql/client` offers. Nothing in this folder may import from outside it, so that no engine is loaded.
export { SluiceClient } from './client.ts';
export type { ServerChoice } from './connection/hosts.ts';
export type { ClientOptions } from './connection/options.ts';
export { ERROR_CODES, SluiceError } from './errors.ts';
export type { EventOf, EventSchema, EventStream, Fields, FieldType, FieldValues, Retention } from './events.ts';
export type { Handler, HandlerOptions } from './subscribe/handlers.ts';
export type { Message, SubscribeOptions } from './subscribe/subscribe-options.ts';
export { Subscription, type SubscriptionStatus } from './subscribe/subscription.ts';
export { epochNanoseconds, PreciseDate } from './values/times.ts';
export type { WriteMode } from './write/row-format.ts';
export { TableWriter, type UnwrittenRow } from './write/table-writer.ts';
export type { WriteResult } from './write/write-all.ts';
export type { ReplicaWait, WriterOptions } from './write/writer-options.ts';
export type { ConnectionStatus, RowCounts, WriterStatus } from './write/writer-status.ts';
