import type { FastifyReply } from 'fastify';
import { itemAt, required } from '../../errors/assert.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { truncateName } from '../../metastore/names.ts';
import type { ScramVerifier } from '../../metastore/objects.ts';
import { roleNamed } from '../../metastore/roles.ts';
import { isPasswordOf } from '../../metastore/scram-verifier.ts';
import type { Gateway } from '../../session/gateway.ts';
import type { Applicant } from '../../wire/admission.ts';
import { connectionLost } from '../../wire/fatal-error.ts';
import { HttpError, STATUS } from '../http-error.ts';
import { HASHING_LANES } from '../limits.ts';
import type { HttpServices } from '../services.ts';
import { Turns } from '../turns.ts';
import type { Principal } from './principal.ts';

export interface Credentials {
  readonly user: string;
  readonly password: string;
}

/** Judges a password against the stored verifier, under the wire's throttle, audit and limit on logins under way. */
export class Passwords {
  /** A user chooses what one hash costs, so each has one lane, and cannot fill the threads that queries need. */
  private readonly lanes = Array.from({ length: HASHING_LANES }, () => new Turns());

  constructor(
    private readonly services: HttpServices,
    private readonly gateway: Gateway,
  ) {}

  async prove({ user, password }: Credentials, { request }: FastifyReply): Promise<Principal> {
    const { admission, database, log } = this.services;
    const clientAddress = request.socket.remoteAddress;
    let refusal: SqlError | undefined;
    const applicant: Applicant = {
      terminate: (error) => {
        refusal = error;
      },
    };
    admission.arrive(applicant);
    try {
      const attempt = await this.gateway.beginLogin({ user, clientAddress });
      const isProved = await this.laneOf(attempt.verifier).take(() => {
        if (refusal || request.socket.destroyed) throw refusal ?? connectionLost();
        return isPasswordOf(attempt.verifier, password);
      });
      await attempt.conclude(isProved);
      const role = required(roleNamed(database.snapshot(), truncateName(user)), 'the role that has logged in');
      return { role: role.oid, storedKey: attempt.verifier.storedKey };
    } catch (error) {
      if (!(error instanceof SqlError)) throw error;
      log.info({ client: clientAddress, code: error.code }, error.message);
      throw error.condition === 'invalid_password' ? HttpError.from(STATUS.unauthorized, error) : error;
    } finally {
      admission.leave(applicant);
    }
  }

  private laneOf({ salt }: ScramVerifier): Turns {
    return itemAt(this.lanes, salt.charCodeAt(0) % HASHING_LANES);
  }
}
