import { readFile } from 'node:fs/promises';
import { createSecureContext } from 'node:tls';
import { type EtcdOptions, type FailoverOptions, splitAddress } from '../failover/options.ts';
import { FIRST_ROLE } from '../metastore/bootstrap.ts';
import { messageOf, OperatorError } from '../server/operator-error.ts';
import type { ServeFlags } from './options.ts';

const DEFAULT_REPLICATION_USER = 'replicator';
const WILDCARD_HOSTS = ['0.0.0.0', '::'];
const DEPENDENT_FLAGS = [
  'cluster',
  'advertise',
  'etcdUser',
  'etcdCa',
  'etcdCert',
  'etcdKey',
  'replicationUser',
  'replicationSslmode',
  'replicationSslrootcert',
] as const;

/** The URLs are not checked with the other flags, whose errors quote the value, because one could hold a password. */
export async function readFailover(flags: ServeFlags): Promise<FailoverOptions | undefined> {
  const { etcd, cluster, advertise } = flags;
  if (!etcd?.length) {
    const stray = DEPENDENT_FLAGS.find((name) => flags[name] !== undefined);
    if (stray) throw new OperatorError(`--${stray.replace(/[A-Z]/, '-$&').toLowerCase()} needs --etcd`);
    return undefined;
  }
  if (!cluster || !advertise) throw new OperatorError('--etcd needs --cluster and --advertise');
  if (!/^[\w.-]{1,63}$/.test(cluster)) {
    throw new OperatorError('--cluster must have from 1 to 63 letters, digits, dots, hyphens and underscores');
  }
  const host = splitAddress(advertise)?.host;
  if (host === undefined || WILDCARD_HOSTS.includes(host)) {
    throw new OperatorError('--advertise must be the HOST:PORT at which the other gateways reach this one');
  }
  return {
    etcd: { urls: etcd.map(readUrl), login: readEtcdLogin(flags), tls: await readEtcdTls(flags) },
    clusterName: cluster,
    advertise,
    leaseSeconds: flags.leaseSeconds,
    login: await readReplicationLogin(flags, advertise),
  };
}

function readUrl(text: string): string {
  const whole = text.includes('://') ? text : `http://${text}`;
  const url = URL.canParse(whole) ? new URL(whole) : undefined;
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url.origin;
  throw new OperatorError('--etcd must list URLs like http://host:2379; a user goes in --etcd-user');
}

function readEtcdLogin({ etcdUser: name }: ServeFlags): EtcdOptions['login'] {
  const password = process.env.SLUICE_ETCD_PASSWORD;
  if (name && password) return { name, password };
  if (name || password) throw new OperatorError('--etcd-user and SLUICE_ETCD_PASSWORD go together');
  return undefined;
}

async function readEtcdTls({ etcd, etcdCa, etcdCert, etcdKey }: ServeFlags): Promise<EtcdOptions['tls']> {
  if (!etcdCa && !etcdCert && !etcdKey) return undefined;
  if (!etcd?.every((url) => /^https:/i.test(url))) throw new OperatorError("etcd's TLS files need https:// URLs");
  if (!etcdCert !== !etcdKey) throw new OperatorError('--etcd-cert and --etcd-key go together');
  try {
    const [ca, cert, key] = await Promise.all([etcdCa, etcdCert, etcdKey].map((file) => file && readFile(file)));
    const tls = { ca: ca || undefined, cert: cert || undefined, key: key || undefined };
    createSecureContext(tls);
    return tls;
  } catch (error) {
    throw new OperatorError(`cannot use etcd's TLS files: ${messageOf(error)}`);
  }
}

async function readReplicationLogin(flags: ServeFlags, advertise: string): Promise<FailoverOptions['login']> {
  const { SLUICE_REPLICATION_PASSWORD: own, SLUICE_ADMIN_PASSWORD: admin } = process.env;
  const user = flags.replicationUser ?? (own ? DEFAULT_REPLICATION_USER : FIRST_ROLE);
  const password = own || (user === FIRST_ROLE ? admin : undefined);
  if (!password) {
    throw new OperatorError('gateways log in to each other, so --etcd needs SLUICE_REPLICATION_PASSWORD to be set');
  }
  const rootCertificateFile = flags.replicationSslrootcert;
  const withoutAuthority = flags.tlsCert ? 'require' : 'disable';
  const sslMode = flags.replicationSslmode ?? (rootCertificateFile ? 'verify-full' : withoutAuthority);
  if (rootCertificateFile && sslMode !== 'verify-full') {
    throw new OperatorError('--replication-sslrootcert needs --replication-sslmode verify-full');
  }
  // A primary has no use for it, and would otherwise learn of a wrong path only after a failover.
  if (rootCertificateFile)
    await readFile(rootCertificateFile).catch((error: unknown) => {
      throw new OperatorError(`cannot read --replication-sslrootcert: ${messageOf(error)}`);
    });
  if (flags.requireTls && flags.replicationSslmode === 'disable') {
    throw new OperatorError('--require-tls would refuse gateways that have --replication-sslmode disable');
  }
  return { user, password, sslMode, rootCertificateFile, applicationName: advertise };
}
