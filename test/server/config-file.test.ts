import { readFileSync } from 'node:fs';
import { Option } from 'commander';
import { expect, test } from 'vitest';
import { parseConfig } from '../../src/cli/config-file.ts';
import { serveOptions } from '../../src/cli/options.ts';

const parse = (text: string, options = serveOptions()) =>
  Object.fromEntries(parseConfig(text, '/etc/sluice/sluice.yaml', options));

test("the manual's example is read, with its paths from the file's folder", () => {
  const [, example] = readFileSync(new URL('../../docs/running.md', import.meta.url), 'utf8').split(/^```yaml\n/m);
  expect(parse(example.split('```')[0])).toEqual({
    data: '/var/lib/sluice',
    host: '0.0.0.0',
    tlsCert: '/etc/sluice/tls/fullchain.pem',
    tlsKey: '/etc/sluice/tls/key.pem',
    requireTls: true,
    memoryLimit: 8 * 1024 ** 3,
    slowQueryMs: 500,
  });
});

test.each([
  ['', {}],
  ['# nothing yet\n', {}],
  ['{"port": 1, "demo": false}', { port: 1, demo: false }],
  ['\uFEFFdemo: on\r\nhost: "::"\r\n', { demo: true, host: '::' }],
  ['preload-modules: [a, b]', { preloadModules: ['a', 'b'] }],
  ['preload-modules: a,b', { preloadModules: ['a', 'b'] }],
])('%j is read', (text, values) => {
  expect(parse(text)).toEqual(values);
});

test('any kind of flag is a key', () => {
  const options = [new Option('--fast'), new Option('--no-cache'), new Option('--scripts <files...>')];
  const values = { fast: true, cache: false, scripts: ['/etc/sluice/a', '/b'] };
  expect(parse('fast: yes\nno-cache: yes\nscripts: [a, /b]', options)).toEqual(values);
});

test.each([
  ['port: 1\nhttp_port: 2', '2: unknown key "http_port"; did you mean "http-port"?'],
  ['admin-password: hunter2', '1: unknown key "admin-password"; the keys are the flags of "sluice serve --help"'],
  ['port: hunter2', '1: key "port" is invalid. It must be a whole number from 0 to 65535.'],
  ['metrics: all', '1: key "metrics" is invalid. Allowed choices are anyone, users, nobody.'],
  ['host: [a, b]', '1: key "host" is invalid. It takes one value, not a list.'],
  ['port: 1\n\nport: 2', '3: key "port" is given twice'],
  ['data:', '1: key "data" has no value'],
  ['data: null', '1: key "data" has no value'],
  ['data:\n  path: x', '1: key "data" must have a plain value'],
  ['port = 1', '1: write each setting as "key: value"'],
  ['replica-of: "hunter2', '1: invalid YAML (missing char)'],
])('%j is refused', (text, message) => {
  expect(() => parse(text)).toThrow(expect.objectContaining({ message: `/etc/sluice/sluice.yaml:${message}` }));
});
