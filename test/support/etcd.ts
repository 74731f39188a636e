// One member of etcd as a process, from Debian's etcd-server.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { freePort } from './free-port.ts';

export async function startEtcd(dataDirectory: string, { scheme = 'http', flags = [] as string[] } = {}) {
  const port = await freePort();
  const [url, peerUrl] = [`${scheme}://127.0.0.1:${port}`, `http://127.0.0.1:${await freePort()}`];
  const places = [
    `--data-dir=${dataDirectory}`,
    `--listen-client-urls=${url}`,
    `--advertise-client-urls=${url}`,
    `--listen-peer-urls=${peerUrl}`,
    `--initial-advertise-peer-urls=${peerUrl}`,
    `--initial-cluster=default=${peerUrl}`,
  ];
  let child: ChildProcess | undefined;
  const start = () =>
    new Promise<void>((resolve, reject) => {
      let log = '';
      child = spawn('etcd', [...places, ...flags], {
        env: { PATH: process.env.PATH },
        stdio: ['ignore', 'ignore', 'pipe'],
      });
      child.stderr.on('data', (text) => {
        log = (log + text).slice(-10_000);
        if (/serving (insecure )?client/.test(log)) resolve();
      });
      child.on('error', reject).on('close', () => reject(new Error(`etcd has ended:\n${log}`)));
    });
  const stop = async () => {
    if (child?.kill('SIGKILL')) await once(child, 'close');
    child = undefined;
  };
  await start();
  return { port, url, start, stop };
}
