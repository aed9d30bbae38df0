/** What the nearest tsconfig.json or jsconfig.json, with those that it extends, says of specifiers. */
import type { Surroundings } from '../explainer';
import { keyFor, starIn } from './package-exports';
import { dirname, foldersUp, isRelative, join } from './paths';

interface Options {
  baseUrl?: string;
  outDir?: string;
  paths?: { folder: string; targets: Record<string, unknown> };
}

export interface Alias {
  /** The name of the file that declares it. */
  config: string;
  /** Where it leads, in the order of trying. */
  paths: string[];
  /** False for `baseUrl` and for `"*"`, which match the names of packages too. */
  isNamed: boolean;
  outDir: string | undefined;
}

const STRING_OR_COMMENT = /("(?:[^"\\\n]|\\.)*")|\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const STRING_OR_LAST_COMMA = /("(?:[^"\\\n]|\\.)*")|,(?=\s*[}\]])/g;

export function aliasFor(specifier: string, folder: string, { read }: Surroundings): Alias | undefined {
  for (const home of foldersUp(folder)) {
    const config = ['tsconfig.json', 'jsconfig.json'].find((name) => read(join(home, name)) !== undefined);
    if (!config) continue;
    const { baseUrl, outDir, paths } = optionsIn(join(home, config), read, new Set());
    const key = paths && keyFor(specifier, Object.keys(paths.targets));
    if (!key)
      return baseUrl ? { config, outDir, paths: [join(baseUrl, specifier)], isNamed: false } : undefined;
    const targets = texts(paths.targets[key]).map((target) => target.split('*').join(starIn(key, specifier)));
    return {
      config,
      outDir,
      paths: targets.map((path) => join(baseUrl ?? paths.folder, path)),
      isNamed: key !== '*',
    };
  }
  return undefined;
}

function optionsIn(path: string, read: Surroundings['read'], seen: Set<string>): Options {
  if (seen.has(path)) return {};
  seen.add(path);
  const folder = dirname(path);
  const config = parsed(read(path));
  const options: Options = {};
  for (const name of texts(config.extends)) {
    const starts = isRelative(name) ? [folder] : foldersUp(folder).map((up) => join(up, 'node_modules'));
    const base = starts
      .flatMap((start) => ['', '.json', '/tsconfig.json'].map((ending) => join(start, name + ending)))
      .find((file) => read(file) !== undefined);
    if (base) Object.assign(options, optionsIn(base, read, seen));
  }
  const { baseUrl, outDir, paths } = Object(config.compilerOptions) as Record<string, unknown>;
  if (typeof baseUrl === 'string') options.baseUrl = join(folder, baseUrl);
  if (typeof outDir === 'string') options.outDir = join(folder, outDir, '/');
  if (paths) options.paths = { folder, targets: Object(paths) as Record<string, unknown> };
  return options;
}

function parsed(text = ''): Record<string, unknown> {
  try {
    const json = text.replace(STRING_OR_COMMENT, '$1').replace(STRING_OR_LAST_COMMA, '$1');
    return Object(JSON.parse(json)) as Record<string, unknown>;
  } catch {
    return {};
  }
}

function texts(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === 'string');
}
