// Reads a query from another PostgreSQL server. It uses nothing of Sluice but the public interface of plugins.
import { definePlugin, table } from '../api.ts';
import { describeQuery } from './column-types.ts';
import { readRows } from './read-rows.ts';
import { Remote } from './remote.ts';

// The driver fills in what a connection string leaves out from these. This thread has its own copy of the variables.
for (const name of Object.keys(process.env)) if (name.toUpperCase().startsWith('PG')) delete process.env[name];

export default definePlugin({
  name: 'postgres',
  functions: {
    query: table({
      description: 'Reads a query from another PostgreSQL server',
      args: { connection: 'text', query: 'text' },
      format: 'text',
      async columns({ connection, query }, { signal }) {
        const remote = await Remote.open(connection, signal);
        return describeQuery(remote.client, query).catch((error: unknown) => Promise.reject(remote.explain(error)));
      },
      async *rows({ connection, query }, { signal, columns }) {
        const remote = await Remote.open(connection, signal);
        try {
          yield* readRows(remote.client, query, columns.length);
        } catch (error) {
          throw remote.explain(error);
        }
      },
    }),
  },
});
