import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import { Lookups } from '../api/lookups.ts';
import type { Who } from '../api/session.ts';
import { Catalog } from '../catalog/catalog.ts';
import { LagSamples } from '../pages/replication/lag-samples.ts';
import { History } from '../query/history.ts';
import { QueryTabs } from '../query/query-tabs.ts';

/** All that belongs to one sign-in, so that none of it is left for the next user. */
export class Workspace {
  readonly lookups = new Lookups();
  readonly catalog = new Catalog();
  readonly lag = new LagSamples();
  readonly history: History;
  readonly tabs: QueryTabs;

  constructor(readonly who: Who) {
    this.history = new History(who.user);
    this.tabs = new QueryTabs(who, this.catalog, this.history);
  }

  get hasWork(): boolean {
    return this.tabs.all.value.some((tab) => tab.hasWork);
  }

  leave(): void {
    this.tabs.saveChanges();
    for (const { connection } of [this.lookups, this.catalog.lookups, ...this.tabs.all.value]) connection.close();
  }
}

export const WorkspaceContext = createContext<Workspace | undefined>(undefined);

export function useWorkspace(): Workspace {
  const workspace = useContext(WorkspaceContext);
  if (!workspace) throw new Error('nobody is signed in');
  return workspace;
}
