import type { Procedures } from '../changes/procedure.ts';
import { addRangePartitions, addValuePartitions } from './add-partitions.ts';
import { describeSchema } from './describe.ts';
import { dropPartition } from './drop-partition.ts';
import { tablePartitions } from './table-partitions.ts';

export const PARTITION_PROCEDURES: Procedures = {
  'addrangepartitions(text,text,int4)': addRangePartitions,
  'addrangepartitions(text,anyelement,int4)': addRangePartitions,
  'addvaluepartitions(text,text,int4)': addValuePartitions,
  'addvaluepartitions(text,anyelement,int4)': addValuePartitions,
  'droppartition(text,text,text,bool,bool)': dropPartition,
  'droppartition(text,anyelement,text,bool,bool)': dropPartition,
  'schema(text)': describeSchema,
  'table_partitions(text)': tablePartitions,
};
