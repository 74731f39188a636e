// The page and its filters stand after the `#` of the address, so they can be bookmarked and Back works.
import { Store } from '../state/store.ts';

export const PAGES = {
  query: 'Query',
  access: 'Access',
  activity: 'Activity',
  replication: 'Replication',
  jobs: 'Jobs',
  audit: 'Audit',
} as const;

export type PageName = keyof typeof PAGES;

/** Anyone can write these in a link, so they reach SQL only as parameters or as quoted names. */
export type RouteOptions = Readonly<Record<string, string | undefined>>;

export interface Route {
  readonly page: PageName;
  readonly options?: RouteOptions;
}

export const route = new Store(readRoute());
addEventListener('hashchange', () => route.set(readRoute()));

export function linkTo({ page, options = {} }: Route): string {
  const given = Object.entries(options).flatMap(([name, value]) => (value ? [[name, value]] : []));
  return `#/${page}${given.length > 0 ? `?${new URLSearchParams(given)}` : ''}`;
}

export function navigate(next: Route): void {
  location.hash = linkTo(next);
  route.set(next);
}

/** For a filter that changes as the user types, which should not fill the browser's history. */
export function changeOptions(change: RouteOptions): void {
  const next = { page: route.value.page, options: { ...route.value.options, ...change } };
  history.replaceState(null, '', linkTo(next));
  route.set(next);
}

function readRoute(): Route {
  const [, name = '', options] = /^#\/(\w+)\??(.*)/.exec(location.hash) ?? [];
  const page = Object.hasOwn(PAGES, name) ? (name as PageName) : 'query';
  return { page, options: Object.fromEntries(new URLSearchParams(options)) };
}
