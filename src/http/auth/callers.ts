import type { FastifyReply, FastifyRequest } from 'fastify';
import type { HttpServices } from '../services.ts';
import { CSRF_HEADER, requireCsrfToken, requireSameOrigin } from './forgery.ts';
import type { Credentials, Passwords } from './passwords.ts';
import { type Principal, signedOut, standingRole, unauthorized } from './principal.ts';
import { readSessionCookie } from './session-cookie.ts';
import type { SignIn, SignIns } from './sign-ins.ts';

const BASIC = /^basic +([a-z0-9+/]+=*)$/i;
const CHALLENGE = 'Basic realm="Sluice", charset="UTF-8"';

export interface Caller {
  readonly principal: Principal;
  /** Absent for a caller who gave a password. */
  readonly signIn?: SignIn;
}

/** Finds out who sent a request. */
export class Callers {
  constructor(
    private readonly passwords: Passwords,
    private readonly signIns: SignIns,
    private readonly services: HttpServices,
  ) {}

  /**
   * A page's request is known by its CSRF token. It goes by its cookie, though the browser may remember a password
   * too, and is never challenged, which would open the browser's own dialog.
   */
  async identify(request: FastifyRequest, reply: FastifyReply): Promise<Caller> {
    const { headers } = request;
    if (CSRF_HEADER in headers || (headers.authorization === undefined && readSessionCookie(request))) {
      await this.services.database.gateways?.catchUp();
      const signIn = this.signedIn(request);
      return { principal: signIn, signIn };
    }
    requireSameOrigin(request);
    reply.header('www-authenticate', CHALLENGE);
    const principal = await this.passwords.prove(basicCredentials(headers.authorization), reply);
    reply.removeHeader('www-authenticate');
    return { principal };
  }

  signedIn(request: FastifyRequest): SignIn {
    requireSameOrigin(request);
    const token = readSessionCookie(request);
    const signIn = this.signIns.find(token);
    if (!signIn) throw token ? signedOut() : unauthorized('nobody is signed in');
    if (request.method !== 'GET' && request.method !== 'HEAD') requireCsrfToken(request, signIn.csrfToken);
    return signIn;
  }

  /** For a route that opens no connection, which is where LOGIN is otherwise checked. */
  async requireUser(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    const { principal } = await this.identify(request, reply);
    if (!standingRole(this.services.database.snapshot(), principal)) {
      throw unauthorized('the role is not permitted to log in');
    }
  }
}

function basicCredentials(authorization = ''): Credentials {
  const pair = Buffer.from(BASIC.exec(authorization)?.[1] ?? '', 'base64').toString();
  const colon = pair.indexOf(':');
  if (colon > 0 && !pair.includes('\0')) return { user: pair.slice(0, colon), password: pair.slice(colon + 1) };
  throw unauthorized('a user and a password are needed', 'Give them by HTTP Basic authentication.');
}
