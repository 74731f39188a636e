import { setFlagsFromString } from 'node:v8';

/** More than the 32 MiB of young buffers that V8 lets gather, for a heap that is never much under 25 MiB. */
const HEAP_GROWTH_PERCENT = 200;

/**
 * After an idle spell V8 lets the heap grow by only a tenth before it collects all of it, and it counts buffers as
 * growth. A large result or a load then keeps the full collector running without a pause, which takes a third of the time.
 */
export function tuneGarbageCollector(): void {
  setFlagsFromString(`--heap-growing-percent=${HEAP_GROWTH_PERCENT}`);
}
