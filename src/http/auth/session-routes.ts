import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Connections } from '../connections/connections.ts';
import { STATUS } from '../http-error.ts';
import { MAX_SMALL_BODY_BYTES } from '../limits.ts';
import { SIGN_IN_REQUEST, type SignInRequest } from '../openapi/requests.ts';
import { roleOf } from '../readiness.ts';
import { readJsonBody, requireText } from '../request-body.ts';
import type { HttpServices } from '../services.ts';
import { VERSION } from '../version.ts';
import type { Callers } from './callers.ts';
import { requireSameOrigin } from './forgery.ts';
import type { Passwords } from './passwords.ts';
import { signedOut, standingRole } from './principal.ts';
import { readSessionCookie, setSessionCookie } from './session-cookie.ts';
import type { SignIn, SignIns } from './sign-ins.ts';

/** /v1/session: a browser's sign-in. */
export class SessionRoutes {
  constructor(
    private readonly callers: Callers,
    private readonly passwords: Passwords,
    private readonly signIns: SignIns,
    private readonly connections: Connections,
    private readonly services: HttpServices,
  ) {}

  readonly signIn = async (request: FastifyRequest, reply: FastifyReply): Promise<object> => {
    requireSameOrigin(request);
    const { content } = await readJsonBody<SignInRequest>(request, SIGN_IN_REQUEST, MAX_SMALL_BODY_BYTES);
    const credentials = {
      user: requireText(content.user, 'user'),
      password: requireText(content.password, 'password'),
    };
    const principal = await this.passwords.prove(credentials, reply);
    // A connection is what checks LOGIN, CONNECT and the limits, and puts the login in the audit log.
    const trial = await this.connections.open({ principal }, { catalog: content.catalog }, request, 'sign-in');
    const { catalog } = trial;
    await trial.close();

    const replaced = this.signIns.find(readSessionCookie(request));
    if (replaced) await this.signIns.end(replaced);
    const { token, signIn } = this.signIns.add(principal, catalog);
    setSessionCookie(reply, token);
    return this.describe(signIn);
  };

  readonly whoAmI = async (request: FastifyRequest): Promise<object> => {
    await this.services.database.gateways?.catchUp();
    return this.describe(this.callers.signedIn(request));
  };

  readonly signOut = async (request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> => {
    await this.signIns.end(this.callers.signedIn(request));
    setSessionCookie(reply, undefined);
    return reply.code(STATUS.noContent).send();
  };

  private describe(signIn: SignIn): object {
    const { database, replication } = this.services;
    const role = standingRole(database.snapshot(), signIn);
    if (!role) throw signedOut();
    return {
      user: role.name,
      isSuperuser: role.isSuperuser,
      catalog: database.snapshot().find(signIn.catalog)?.name ?? null,
      csrfToken: signIn.csrfToken,
      expiresAt: new Date(signIn.expiresAt).toISOString(),
      server: { version: VERSION, role: roleOf(replication.status()) },
    };
  }
}
