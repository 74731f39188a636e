import { callServer } from './call-server.ts';
import { SECOND_MS } from './options.ts';
import { print } from './print.ts';

export interface SwitchoverFlags {
  readonly url?: string;
  readonly timeout: number;
}

export async function switchOver(target: string | undefined, { url, timeout }: SwitchoverFlags): Promise<void> {
  const [result] = await callServer(url, 'sluice.switchover', [target ?? null, String(timeout * SECOND_MS)]);
  await print(`The primary is now ${result?.switchover}.`);
}
