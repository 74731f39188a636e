import type { Node, RangeVar } from '@pgsql/types';

/** It stands where PostgreSQL's parser puts a statement's node, under the tag `SubscribeStmt`. */
export interface SubscribeStmt {
  readonly table: RangeVar;
  readonly name?: string;
  readonly start?: Node | 'earliest';
  readonly whereClause?: Node;
}

export function subscribeStatementOf(node: Node): SubscribeStmt | undefined {
  return (node as { SubscribeStmt?: SubscribeStmt }).SubscribeStmt;
}

export function subscribeNode(statement: SubscribeStmt): Node {
  return { SubscribeStmt: statement } as object as Node;
}

/** A statement that can have been written as DROP STREAM TABLE or ALTER STREAM TABLE. */
export interface MaybeOfStreams {
  isOfStreams?: true;
  readonly relation?: RangeVar;
  readonly objects?: readonly Node[];
}
