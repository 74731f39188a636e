import { posix } from 'node:path';

/** What knows which engine runs. */
const ENGINE_PARTS = ['@duckdb/', 'src/engine/duckdb/', 'src/engine/postgres/'];
const ENGINE_FOLDER = 'src/engine/';

/** The folders of each layer, lowest first. */
export type Layers = readonly (readonly string[])[];

export interface Import {
  /** A path from the project's root, or the name of a package. */
  readonly target: string;
  readonly isTypeOnly: boolean;
}

/** By the path of the importing file. */
export type ImportGraph = ReadonlyMap<string, readonly Import[]>;

/** Reads the first column of the table under the heading "Layers". */
export function readLayers(architecturePage: string): Layers {
  const section = architecturePage.split(/^## /m).find((text) => text.startsWith('Layers')) ?? '';
  const firstCells = section.match(/^\| `[^|]*/gm) ?? [];
  return firstCells.map((cell) => cell.match(/[\w/-]+\//g) ?? []);
}

export function readImports(path: string, source: string): Import[] {
  const statements = /^(?:import|export)\s(?:[^;'=]*?\sfrom\s)?'([^']+)'|\b(?:import|require)\('([^']+)'\)/gm;
  return [...source.matchAll(statements)].map(([statement, declared, called]) => {
    const specifier = declared ?? called ?? '';
    return {
      target: specifier.startsWith('.') ? posix.join(posix.dirname(path), specifier) : specifier,
      isTypeOnly: /^\w+ type\s/.test(statement),
    };
  });
}

export function findViolations(graph: ImportGraph, layers: Layers): string[] {
  return [...[...graph].flatMap(([path, imports]) => checkFile(path, imports, layers)), ...findCycles(graph)];
}

function checkFile(path: string, imports: readonly Import[], layers: Layers): string[] {
  const layerOf = (file: string): number => layers.findIndex((folders) => folders.some((at) => file.startsWith(at)));
  if (layerOf(path) < 0) return [`${path} is in no layer`];
  return imports.flatMap(({ target: imported }) => {
    if (layerOf(imported) > layerOf(path)) return `${path} imports ${imported} from a later layer`;
    const leaksEngine = ENGINE_PARTS.some((part) => imported.startsWith(part)) && !path.startsWith(ENGINE_FOLDER);
    return leaksEngine ? `${path} imports ${imported} outside ${ENGINE_FOLDER}` : [];
  });
}

/** Types may refer to each other, as those of expressions and subqueries must. */
function findCycles(graph: ImportGraph): string[] {
  const cycles: string[] = [];
  const finished = new Set<string>();
  const visit = (path: string, trail: readonly string[]): void => {
    if (trail.includes(path)) {
      cycles.push(`cycle: ${[...trail.slice(trail.indexOf(path)), path].join(' -> ')}`);
    } else if (!finished.has(path)) {
      for (const { target, isTypeOnly } of graph.get(path) ?? []) {
        if (!isTypeOnly) visit(target, [...trail, path]);
      }
      finished.add(path);
    }
  };
  for (const path of graph.keys()) visit(path, []);
  return cycles;
}
