/** The file that a path which leads nowhere was meant to name. */
import { isTypeScript } from '../../syntax/parse';
import type { Surroundings } from '../explainer';
import { basename, dirname, extname, foldersUp, join } from './paths';
import { slipOf } from '../../text/slips';

type List = Surroundings['list'];
/** The path that was meant by one in a folder that exists. Unless `loose`, its name must be spelt right. */
type Finder = (path: string, loose: boolean) => string | undefined;

export interface Loader {
  /** The file that asks, which never means itself. */
  readonly importer: string | undefined;
  /** Whether it is `require`, which tries extensions and looks for an index. */
  readonly guesses: boolean;
  /** Whether a tool such as tsx loads the files. Node itself refuses JSX. */
  readonly compiles?: boolean;
}

const GUESSED = ['.js', '.json', '.node'];
const JAVASCRIPT = ['.js', '.mjs', '.cjs', '.json', '.node'];
const TYPESCRIPT = ['.ts', '.tsx', '.mts', '.cts', '.jsx'];
/** Two ways to end the name of the same kind of file. */
const TWINS = [
  ['.yml', '.yaml'],
  ['.jpg', '.jpeg'],
  ['.htm', '.html'],
  ['.json', '.jsonc', '.json5'],
  ['.js', '.mjs', '.cjs'],
];

const stemOf = (name: string): string => basename(name, extname(name));

export function nearModule(path: string, loader: Loader, list: List): string | undefined {
  return throughFolders(path, moduleFinder(loader, list), list);
}

/** The module at a path, give or take its extension or its index. */
export function moduleAt(path: string, loader: Loader, list: List): string | undefined {
  return moduleFinder(loader, list)(path, false);
}

export function nearFile(path: string, list: List): string | undefined {
  const find: Finder = (wanted, loose) => {
    const names = list(dirname(wanted))?.map((name) => basename(name)) ?? [];
    const name = basename(wanted);
    if (names.includes(name)) return wanted;
    if (!loose) return undefined;
    const [stem, extension] = [stemOf(name), extname(name)];
    const twins = TWINS.find((group) => group.includes(extension));
    const namesakes = names.filter((other) => stemOf(other) === stem);
    const retyped = namesakes.filter((other) => !extension || twins?.includes(extname(other)));
    const stems = names.filter((other) => extname(other) === extension).map(stemOf);
    const nearStem = slipOf(stem, stems);
    const found =
      (retyped.length === 1 ? retyped[0] : undefined) ??
      names.find((other) => other.toLowerCase() === name.toLowerCase()) ??
      (nearStem === undefined ? undefined : nearStem + extension) ??
      // `.js` and `.ts` are a letter apart, and no slip.
      slipOf(name, extension.length > 3 ? namesakes : []);
    return found && join(dirname(wanted), found);
  };
  return throughFolders(path, find, list);
}

/** Allows for one mistake: in the file's name, or in that of the first folder that is not there. */
function throughFolders(path: string, find: Finder, list: List): string | undefined {
  let missing = path;
  for (const folder of foldersUp(dirname(path))) {
    const names = list(folder);
    if (names) {
      const found = missing === path ? find(path, true) : inNearFolder(names);
      return found === path ? undefined : found;
    }
    missing = folder;
  }
  return undefined;

  function inNearFolder(names: string[]): string | undefined {
    const folders = names.filter((name) => name.endsWith('/')).map((name) => basename(name));
    const near = folders.includes(basename(missing)) ? undefined : slipOf(basename(missing), folders);
    return near && find(join(dirname(missing), near, path.slice(missing.length)), false);
  }
}

function moduleFinder({ importer, guesses, compiles }: Loader, list: List): Finder {
  const typed = TYPESCRIPT.filter((extension) => compiles || !extension.endsWith('x'));
  const extensions = isTypeScript(importer ?? '') ? [...JAVASCRIPT, ...typed] : JAVASCRIPT;
  const guessed = compiles ? [...GUESSED, '.ts', '.tsx'] : GUESSED;
  const fileFor = (folder: string, stem: string, names: string[] = []): string | undefined =>
    extensions
      .filter((extension) => names.includes(stem + extension))
      .map((extension) => join(folder, stem + extension))
      .find((file) => file !== importer);

  return (path, loose) => {
    const [folder, name] = [dirname(path), basename(path)];
    const names = list(folder) ?? [];
    const written = [...JAVASCRIPT, ...TYPESCRIPT].includes(extname(name)) ? extname(name) : '';
    const resolve = (stem: string): string | undefined => {
      const bare = join(folder, stem);
      if (written && names.includes(stem + written) && bare + written !== importer) return bare + written;
      const file = fileFor(folder, stem, names) ?? fileFor(bare, 'index', list(bare));
      return file && guesses && !written && guessed.includes(extname(file)) ? bare : file;
    };
    const stem = basename(name, written);
    const exact = resolve(stem);
    // With the right name and an extension that cannot be loaded, it was not built. No neighbour was meant.
    if (exact || !loose || TYPESCRIPT.some((extension) => names.includes(stem + extension))) return exact;
    const files = names.filter((other) => extensions.includes(extname(other)) && !other.endsWith('/'));
    const folders = names.filter((other) => other.endsWith('/')).map((other) => basename(other));
    const near = slipOf(stem, [...files.map(stemOf), ...folders]);
    if (near !== undefined) return resolve(near);
    const whole = written || !extname(name) ? undefined : slipOf(name, files);
    return whole && join(folder, whole) !== importer ? join(folder, whole) : undefined;
  };
}
