// A plugin with one function for each thing that a plugin can do, right or wrong.
let calls = 0;
let openScans = 0;

const onInt = (call, more) => ({ kind: 'scalar', args: { x: 'int' }, returns: 'int', call, ...more });
const counting = (volatility) => onInt(({ x }) => x.map(() => ++calls), { volatility });
const ofInts = (rows, more) => ({ kind: 'table', args: { n: 'int' }, columns: { i: 'int' }, rows, ...more });
const echo = (type) => ({ kind: 'scalar', args: { x: type }, returns: type, call: ({ x }) => x });
const giving = (returns, value) => ({
  kind: 'scalar',
  returns,
  call: (_, { rowCount }) => Array(rowCount).fill(value),
});
const fail = (message, fields) => {
  throw Object.assign(new Error(message), fields);
};

const ECHOED =
  'bool int2 int8 float4 float8 numeric text bytea date timestamp timestamptz nanotimestamp interval jsonb uuid';

export default {
  name: 'probe',
  functions: {
    twice: onInt(({ x }) => Int32Array.from(x, (value) => value * 2), { volatility: 'immutable', public: true }),
    batch_size: onInt(({ x }) => x.map(() => x.length)),
    sees_null: onInt(({ x }) => x.map((value) => (value === null ? 1 : 0)), { strict: false }),
    immutable_count: counting('immutable'),
    stable_count: counting('stable'),
    volatile_count: counting('volatile'),
    open_scans: onInt(({ x }) => x.map(() => openScans)),
    ...Object.fromEntries(ECHOED.split(' ').map((type) => [`echo_${type}`, echo(type)])),
    echo_array: echo('timestamp[]'),
    who: { kind: 'scalar', returns: 'text', call: (_, { user }) => [user] },
    moment: giving('timestamptz', new Date(1500)),
    rounded: giving('numeric(4,1)', 1.25),

    throws: onInt(() => fail('no')),
    throws_coded: onInt(() => fail('no', { code: '22012', hint: 'Try less.' })),
    throws_fatal: onInt(() => fail('no', { code: '57P01' })),
    throws_nothing: onInt(() => Promise.reject(Object.create(null))),
    rejects: onInt(async () => fail('no')),
    forgets: onInt(({ x }) => Promise.reject(new Error('no')) && x),
    throws_in_timer: onInt(() => new Promise(() => setTimeout(() => fail('no')))),
    exits: onInt(() => process.exit(1)),
    spins: onInt(() => {
      for (;;);
    }),
    too_few: onInt(() => []),
    no_array: onInt(() => 1),
    no_data: giving('int', () => 1),
    no_value: giving('int', undefined),
    text_for_int: giving('int', '1'),
    fraction: giving('int', 1.5),
    too_big: giving('int2', 40000),
    unsafe: giving('int8', 2 ** 60),
    too_long: giving('varchar(1)', 'ab'),
    zero_byte: giving('text', 'a\0'),
    bad_json: giving('json', '{'),
    ragged: giving('int[]', [[1], [1, 2]]),

    upto: ofInts(({ n }) => [Array.from({ length: n }, (_, index) => [index + 1])]),
    wide_row: ofInts(() => [[[1, 2]]]),
    no_batches: ofInts(() => 1),
    fails_later: ofInts(async function* ({ n }) {
      yield Array.from({ length: n }, () => [1]);
      fail('no');
    }),
    endless: ofInts(async function* () {
      openScans++;
      try {
        for (;;) yield [[1]];
      } finally {
        openScans--;
      }
    }),
    texts: {
      kind: 'table',
      args: { value: 'text', type: 'text' },
      format: 'text',
      columns: ({ type }) => [{ name: 'Value', type }],
      rows: ({ value }) => [[[value]]],
    },
  },
};
