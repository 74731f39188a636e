import { isSuperuser } from '../../access/membership.ts';
import { SqlError, unsupported } from '../../errors/sql-error.ts';
import { notCalledAlone } from '../../functions/procedures.ts';
import { contextInside } from '../../functions/routine-context.ts';
import type { UserFunction, View } from '../../metastore/objects.ts';
import type { Oid } from '../../types/sql-type.ts';
import type { QueryContext } from '../engine.ts';

export const WITHHELD_PLAN = 'The plan is not shown, because the query reads rows with the rights of another role.';

/** The views and functions whose bodies one place in a plan lies in, and what follows from that. */
export class Standpoint {
  constructor(
    /** Inside a body that runs as its owner, it is that owner's. */
    readonly context: QueryContext,
    /** The roles whose expressions the engine could move to this place. */
    private readonly authors: readonly Oid[] = [context.functions.scope.role],
    private readonly bodies: readonly Oid[] = [],
  ) {}

  /** Whether the body reads with its owner's rights, and someone who lacks those wrote what is around it. */
  isGuarded(object: View | UserFunction): boolean {
    if (object.kind === 'function' && !object.runsAsOwner) return false;
    const { snapshot } = this.context.functions.scope;
    return this.authors.some((author) => author !== object.owner && !isSuperuser(snapshot, author));
  }

  /** Refuses a body that cannot be printed in place of its name. */
  requireExpandable(object: View | UserFunction): void {
    const { oid, name } = object;
    if (object.kind === 'view' && this.bodies.includes(oid)) {
      throw new SqlError('invalid_object_definition', `infinite recursion detected in rules for relation "${name}"`);
    }
    if (object.kind === 'view') return;
    if (this.bodies.includes(oid)) throw unsupported(`recursion in function "${name}"`);
    if (object.script) throw notCalledAlone(`"${name}", which writes or has several statements,`);
  }

  /** With `hasBarrier`, nothing around the body can get in. */
  inside(object: View | UserFunction, hasBarrier: boolean): Standpoint {
    const { context } = this;
    return new Standpoint(
      object.kind === 'function' ? { ...context, functions: contextInside(object, context.functions) } : context,
      hasBarrier ? [object.owner] : [...this.authors, object.owner],
      [...this.bodies, object.oid],
    );
  }
}
