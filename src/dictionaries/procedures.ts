import { functionSignature, functionsNamed } from '../../catalog/functions.ts';
import type { ProcedureCall, Procedures } from '../changes/procedure.ts';
import type { Row, Value } from '../types/value.ts';

export const DICTIONARY_PROCEDURES: Procedures = Object.fromEntries(
  functionsNamed('syncdict').map((definition) => [
    functionSignature(definition),
    async (values: Row, call: ProcedureCall): Promise<Value[]> => {
      const { syncDict } = await import('./sync-dict.ts');
      return [await syncDict(values, call)];
    },
  ]),
);
