import type { Definition } from '../../metastore/definition.ts';
import { FIRST_REPLICA_OID } from '../../metastore/locality.ts';
import { oidsIn } from '../../metastore/map-oids.ts';
import type { MetadataChange } from '../../metastore/objects.ts';
import type { Oid } from '../../types/sql-type.ts';

const RANGE_SIZE = 0x0800_0000;
const FIRST_PROVISIONAL_OID = FIRST_REPLICA_OID + RANGE_SIZE;

/** The OIDs that a gateway can give without the turn. None of them is ever stored. */
export class PrivateOids {
  private schemaCount = 0;
  private provisionalCount = 0;

  forTemporarySchema(): Oid {
    return FIRST_REPLICA_OID + (this.schemaCount++ % RANGE_SIZE);
  }

  /** For DDL that is bound while the turn is away. It is bound again once that has come. */
  provisional(): Oid {
    return FIRST_PROVISIONAL_OID + (this.provisionalCount++ % RANGE_SIZE);
  }

  areProvisionalIn({ steps }: Definition): boolean {
    if (this.provisionalCount === 0) return false;
    const objectOf = (change: MetadataChange) => (change.kind === 'put' ? [change.object] : []);
    const oids = oidsIn(steps.flatMap(({ changes }) => changes.flatMap(objectOf)));
    return [...oids].some((oid) => oid >= FIRST_PROVISIONAL_OID && oid < FIRST_PROVISIONAL_OID + this.provisionalCount);
  }
}
