// The files of the web console. They hold no data, so they need no sign-in.
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import type { FastifyInstance } from 'fastify';

const NOT_MODIFIED = 304;
const PAGE = 'index.html';

/** All that `scripts/bundle-console.ts` writes. */
const MEDIA_TYPES: Readonly<Record<string, string>> = {
  [PAGE]: 'text/html',
  'main.js': 'text/javascript',
  'style.css': 'text/css',
  'icon.svg': 'image/svg+xml',
  'licenses.txt': 'text/plain',
};

interface Asset {
  readonly plain: Buffer;
  readonly gzipped: Buffer;
  readonly tag: string;
}

export function addConsoleRoutes(http: FastifyInstance): void {
  for (const [name, mediaType] of Object.entries(MEDIA_TYPES)) {
    let asset: Asset | undefined;
    http.get(name === PAGE ? '/' : `/console/${name}`, async ({ headers }, reply) => {
      asset ??= await readAsset(name);
      // The browser asks each time, so an upgrade shows at once.
      reply.headers({ 'cache-control': 'no-cache', etag: asset.tag, vary: 'accept-encoding' });
      if (headers['if-none-match']?.includes(asset.tag)) return reply.code(NOT_MODIFIED).send();
      const takesGzip = /\bgzip\b(?!\s*;\s*q=0(?:\.0*)?\s*(?:,|$))/.test(headers['accept-encoding'] ?? '');
      if (takesGzip) reply.header('content-encoding', 'gzip');
      return reply.type(`${mediaType}; charset=utf-8`).send(takesGzip ? asset.gzipped : asset.plain);
    });
  }
  http.get('/console', (_request, reply) => reply.redirect('./'));
  http.get('/console/', (_request, reply) => reply.redirect('../'));
}

async function readAsset(name: string): Promise<Asset> {
  // From the package's root, which is the same whether this runs as source, compiled or bundled.
  const root = dirname(createRequire(import.meta.url).resolve('sluice-sql/package.json'));
  const plain = await readFile(join(root, 'dist', 'console', name));
  const tag = `W/"${createHash('sha256').update(plain).digest('base64url')}"`;
  return { plain, gzipped: await promisify(gzip)(plain), tag };
}
