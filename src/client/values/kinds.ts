/** The types that are not simply passed as text. */
export type Kind = 'bool' | 'bytea' | 'int8' | 'integer' | 'float' | 'json' | TimeKind | 'text';
export type TimeKind = 'date' | 'time' | 'timetz' | 'timestamp' | 'timestamptz';

export interface ValueType {
  readonly kind: Kind;
  readonly isArray: boolean;
}

export const NUMERIC_OID = 1700;

/** PostgreSQL's OIDs of each type and of its array type. */
const OIDS: readonly (readonly [Kind, number, number])[] = [
  ['bool', 16, 1000],
  ['bytea', 17, 1001],
  ['int8', 20, 1016],
  ['integer', 21, 1005],
  ['integer', 23, 1007],
  ['integer', 26, 1028],
  ['float', 700, 1021],
  ['float', 701, 1022],
  ['json', 114, 199],
  ['json', 3802, 3807],
  ['date', 1082, 1182],
  ['time', 1083, 1183],
  ['timetz', 1266, 1270],
  ['timestamp', 1114, 1115],
  ['timestamptz', 1184, 1185],
  ['text', 19, 1003],
  ['text', 25, 1009],
  ['text', 650, 651],
  ['text', 869, 1041],
  ['text', 1042, 1014],
  ['text', 1043, 1015],
  ['text', 1186, 1187],
  ['text', 1560, 1561],
  ['text', 1562, 1563],
  ['text', NUMERIC_OID, 1231],
  ['text', 2950, 2951],
];

const TYPES = new Map(
  OIDS.flatMap(([kind, oid, arrayOid]): [number, ValueType][] => [
    [oid, { kind, isArray: false }],
    [arrayOid, { kind, isArray: true }],
  ]),
);

/** Undefined for the rarer types and the user's own, whose values are text. */
export function valueTypeOf(oid: number): ValueType | undefined {
  return TYPES.get(oid);
}

export function isTime(kind: Kind): kind is TimeKind {
  return kind === 'timestamptz' || kind === 'timestamp' || kind === 'date' || kind === 'time' || kind === 'timetz';
}
