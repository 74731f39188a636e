const REFUSED_LOGIN = /authentication failed|authentication is not enabled|permission denied|user name is empty/;

/** The request may or may not have taken effect. */
export class EtcdError extends Error {
  /** etcd is there, and does not accept this gateway's credentials. */
  get isRefusal(): boolean {
    return REFUSED_LOGIN.test(this.message);
  }

  /** The lease that the request named has ended. */
  get isLostLease(): boolean {
    return this.message.includes('requested lease not found');
  }
}
