import { inspect } from 'node:util';
import pg from 'pg';
import { expect, test } from 'vitest';
import { ClusterAddress } from '../../src/engine/cluster-address.ts';

const settingsOf = (address: ClusterAddress) => {
  const { host, port, user, password, database } = new pg.Client(address.revealUrl());
  return { host, port, user, password, database, schema: address.schema };
};

test('the URL gives the settings, and the variable a missing password', () => {
  const common = { host: 'coordinator', port: 6432, user: 'me', database: 'my db' };
  const own = new ClusterAddress('postgresql://me:a%2Fb@coordinator:6432/my%20db?schema=ticks', 'unused');
  expect(settingsOf(own)).toEqual({ ...common, password: 'a/b', schema: 'ticks' });
  const lent = new ClusterAddress('postgres://me@coordinator:6432/my%20db', '50% @#/:é');
  expect(settingsOf(lent)).toEqual({ ...common, password: '50% @#/:é', schema: 'sluice' });
});

test('an address shows no password, however it is printed', () => {
  const address = new ClusterAddress('postgres://me:s3cret@coordinator/db');
  expect(`${address}`).toBe('coordinator/db');
  expect(inspect(address, { showHidden: true }) + JSON.stringify(address)).not.toContain('s3cret');
});

test.each([
  ['coordinator/db', 'must look like'],
  ['mysql://coordinator/db', 'must look like'],
  ['postgres://coordinator', 'must look like'],
  ['postgres://me:s3#cret@coordinator/db', 'must look like'],
  ['postgres://me:100%@coordinator/db', '"%25"'],
  ['postgres://coordinator/db?options=-c', 'its only parameters'],
  ['postgres://coordinator/db?sslmode=prefer', 'sslmode must be'],
  ['postgres://coordinator/db?schema=a"b', 'schema must be'],
  ['postgres://coordinator/db?schema=pg_catalog', 'schema must be'],
])('%s is refused', (url, message) => {
  expect(() => new ClusterAddress(url)).toThrow(message);
});
