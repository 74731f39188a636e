import { beforeAll, expect, test } from 'vitest';
import { defineFunction } from '../../src/plugins/definitions.ts';
import { checkManifest } from '../../src/plugins/thread/check-manifest.ts';
import { loadParser } from '../../src/sql/parse/parse-sql.ts';

beforeAll(loadParser);

const SCALAR = { kind: 'scalar', returns: 'int', call() {} };
const TABLE = { kind: 'table', columns: { a: 'int' }, rows() {} };
const having = (f: unknown) => ({ name: 'p', functions: { f } });

test.for([
  [undefined, 'default export must be an object, not undefined'],
  [{ functions: {} }, 'name must be a string'],
  [{ ...having(SCALAR), name: 'My' }, 'name must be a name of'],
  [{ ...having(SCALAR), name: 'pg_catalog' }, 'name must not be "pg_catalog"'],
  [{ ...having(SCALAR), version: 1 }, 'version must be a string, not a number'],
  [{ ...having(SCALAR), function: {} }, 'function is not one of the keys'],
  [{ name: 'p', functions: [] }, 'functions must be an object, not an array'],
  [{ name: 'p', functions: {} }, 'functions must hold a function'],
  [{ name: 'p', functions: { toUpper: SCALAR } }, 'functions.toUpper must be a name of'],
  [{ name: 'p', functions: { ['f'.repeat(61)]: SCALAR } }, "at most 63 characters, with the plugin's"],
  [having({ ...SCALAR, kind: 'aggregate' }), 'functions.f.kind must be one of scalar, table'],
  [having({ ...SCALAR, call: undefined }), 'functions.f.call must be a function'],
  [having({ ...SCALAR, columns: {} }), 'functions.f.columns is not one of the keys'],
  [having({ ...SCALAR, volatility: 'pure' }), 'functions.f.volatility must be one of'],
  [having({ ...SCALAR, public: 'no' }), 'functions.f.public must be a boolean'],
  [having({ ...SCALAR, returns: 'itn' }), 'functions.f.returns is invalid: type "itn" does not exist'],
  [having({ ...SCALAR, returns: 'anyelement' }), 'functions.f.returns is invalid'],
  [having({ ...SCALAR, returns: 'int; SELECT 1' }), 'functions.f.returns is invalid'],
  [having({ ...SCALAR, args: ['int'] }), 'functions.f.args must be an object'],
  [having({ ...SCALAR, args: { a: 'regclass' } }), 'functions.f.args.a is invalid'],
  [having({ ...SCALAR, args: { a: { type: 'int', default: 'x' } } }), 'functions.f.args.a.default is invalid'],
  [having({ ...SCALAR, args: { a: { type: 'int', default: 1 }, b: 'int' } }), 'functions.f.args.b must have a default'],
  [having({ ...TABLE, columns: {} }), 'functions.f.columns must hold 1 to'],
  [having({ ...TABLE, columns: { a: 'point' } }), 'functions.f.columns.a is invalid'],
  [having({ ...TABLE, format: 'csv' }), 'functions.f.format must be one of'],
] as const)('mistake %# is named by its key', ([exported, message]) => {
  const load = () => {
    const manifest = checkManifest(exported);
    return manifest.functions.map((declared) => defineFunction(manifest, declared));
  };
  expect(load).toThrow(message);
});
