// By default anyone can read these. So no label holds a name, an address, a version or any text of a user's.
import { collectDefaultMetrics, Registry } from 'prom-client';
import type { HttpServices } from '../services.ts';
import type { Traffic } from '../traffic.ts';
import { addActivityMetrics } from './activity-metrics.ts';
import { Families } from './families.ts';
import { addReplicationMetrics } from './replication-metrics.ts';

/** How often the delay of the gateway's thread is sampled. */
const EVENT_LOOP_SAMPLE_MS = 20;

let processMetrics: Registry | undefined;

/** The library cannot stop collecting them, so all servers of a process share one set. */
function processRegistry(): Registry {
  if (processMetrics) return processMetrics;
  processMetrics = new Registry();
  collectDefaultMetrics({ register: processMetrics, eventLoopMonitoringPrecision: EVENT_LOOP_SAMPLE_MS });
  processMetrics.removeSingleMetric('nodejs_version_info');
  return processMetrics;
}

export class Metrics {
  private readonly registry = Registry.merge([processRegistry()]);

  constructor(services: HttpServices, traffic: Traffic) {
    const families = new Families(this.registry);
    families.gauge('sluice_ready', 'Whether the server accepts logins.', [], () => Number(services.health() === 'ok'));
    families.counter('sluice_http_responses_total', 'Responses of the HTTP port.', ['route', 'status'], () =>
      Array.from(traffic.responses, ({ route, status, count }) => [{ route, status }, count] as const),
    );
    families.gauge('sluice_tls_certificate_expiry_timestamp_seconds', 'When the certificate expires.', [], () =>
      services.tls ? services.tls.identity.expiresAt / 1000 : undefined,
    );
    addReplicationMetrics(families, services.replication);
    // A server that is still starting is scraped too, and has no connections yet.
    services.gateway.then(
      ({ activity }) => addActivityMetrics(families, activity, services),
      () => {},
    );
  }

  get contentType(): string {
    return this.registry.contentType;
  }

  text(): Promise<string> {
    return this.registry.metrics();
  }
}
