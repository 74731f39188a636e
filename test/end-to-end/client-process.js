// A client for client.check.ts to kill. It prints each number that has been acknowledged.
import { SluiceClient } from 'sluice-sql/client';

const [role, url, count, ending] = process.argv.slice(2);
// A first connection is tried only once, and a busy machine can take longer over it than the default allows.
const client = new SluiceClient({ url, connectTimeoutMs: 60_000 });

async function produce() {
  const onRow = ({ n }) => n % 100 === 0 && console.log(n);
  const writer = await client.writer('numbers', { resumeAs: 'numbers', batchRows: 250, maxPendingRows: 1000, onRow });
  for (let n = writer.nextRow; n < Number(count); n++) await writer.write({ n });
}

async function consume() {
  const subscription = await client.subscribe('numbers', { name: 'consumer', from: 0, acknowledge: 'manual' });
  for await (const { offset, row } of subscription) {
    console.log(`got ${row.n}`);
    const isLast = offset === Number(count) - 1;
    if (offset % 100 !== 0 && !isLast) continue;
    await subscription.acknowledge(offset);
    console.log(row.n);
    if (isLast) break;
  }
}

await (role === 'produce' ? produce() : consume());
if (ending === 'closes') await client.close();
else process.stdin.resume();
