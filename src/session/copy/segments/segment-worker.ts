// The thread of a `SegmentThread`. Its first message says that it is ready, and each later one answers a segment.
import { parentPort, workerData } from 'node:worker_threads';
import { required } from '../../../errors/assert.ts';
import { SegmentReader } from './segment-reader.ts';

const port = required(parentPort ?? undefined, 'the thread that started this one');
const reader = new SegmentReader(workerData);

port.on('message', (bytes: Uint8Array<ArrayBuffer>) => {
  const segment = reader.read(bytes);
  port.postMessage(segment, segment.leading ? [bytes.buffer, segment.leading.rows.memory] : [bytes.buffer]);
});
port.postMessage(undefined);
