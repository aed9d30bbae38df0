/** The app's own files: their trees, within the limit for one error, and a search of their text. */
import { BoundedCache } from '../../resources/bounded-cache';
import { LIMITS } from '../../resources/limits';
import type { SourceText } from '../../syntax/parse';
import { remembered, treeOf, type Tree } from '../../syntax/tree';
import type { Frame } from '../../trace/model';
import type { Surroundings } from '../explainer';
import { dirname, foldersUp, isRelative, join, packageAround } from '../modules/paths';

const ENDINGS = ['', '.js', '.ts', '.tsx', '.jsx', '.json', '/index.js', '/index.ts', '/index.tsx'];
const CODE = /(?<!\.d|\.min)\.[cm]?[jt]sx?$/i;
const NOT_SOURCE = /^(?:\..*|node_modules|dist|build|out|coverage|vendor)\/$/;
const TEST = /\.(?:test|spec)\.\w+$|\/(?:tests?|__tests__)\//;

export interface Found {
  trees: Tree[];
  /** False where a limit may have left a file out. */
  isComplete: boolean;
}

interface Listing {
  paths: string[];
  /** The JSON files. */
  data?: string[];
  isComplete: boolean;
}

interface Shared {
  listings: BoundedCache<string, Listing>;
  matches: BoundedCache<string, Map<string, boolean>>;
}

/** The errors of a log share a look at the disk, and so its listings, and which of its texts have each pattern. */
const sharedBy = remembered<Surroundings['list'], Shared>(() => ({
  listings: new BoundedCache(LIMITS.searchesKept),
  matches: new BoundedCache(LIMITS.searchesKept),
}));

export class Project {
  readonly #surroundings: Surroundings;
  readonly #onStack: string[];
  readonly #trees = new Map<string, Tree | undefined>();
  /** Each file whose tree was asked for, whether or not it had one. */
  readonly pathsAsked = new Set<string>();
  readonly #found = new Map<string, { found: Found; parsed: number }>();
  #listing: Listing | undefined;
  #texts: Map<string, string> | undefined;
  #searched = 0;

  constructor(surroundings: Surroundings, frames: readonly Frame[]) {
    this.#surroundings = surroundings;
    this.#onStack = frames.flatMap(({ origin, path }) => (origin === 'app' && path ? path : []));
  }

  treeOf(path: string, file: SourceText | undefined): Tree | undefined {
    this.pathsAsked.add(path);
    if (!file || this.#trees.has(path) || this.#trees.size >= LIMITS.filesParsed)
      return this.#trees.get(path);
    this.#trees.set(path, treeOf({ path, text: file.text }));
    return this.#trees.get(path);
  }

  treeAt(path: string): Tree | undefined {
    const isSettled = this.pathsAsked.has(path) || this.#trees.size >= LIMITS.filesParsed;
    return isSettled ? this.#trees.get(path) : this.treeOf(path, this.#surroundings.sourceAt(path));
  }

  get parsedTrees(): Tree[] {
    return [...this.#trees.values()].filter((tree) => tree !== undefined);
  }

  /** The app's file that a relative specifier names. TypeScript's `./a.js` is `./a.ts`. */
  resolve(specifier: string, from: string): string | undefined {
    if (!isRelative(specifier)) return undefined;
    const base = join(dirname(from), specifier);
    if (packageAround(base)?.folder !== packageAround(from)?.folder) return undefined;
    const typed = /\.[cm]?tsx?$/i.test(from);
    const sources = typed ? [base.replace(/\.([cm]?)js(x?)$/, '.$1ts$2'), `${base}.ts`, `${base}.tsx`] : [];
    const paths = [...sources, ...ENDINGS.map((ending) => base + ending)];
    return paths.find((path) => this.#surroundings.read(path) !== undefined);
  }

  /** The files that the program may have loaded, and whose text passes a test. */
  search(passes: (text: string) => boolean): Found {
    this.#listing ??= this.#list();
    const { read } = this.#surroundings;
    this.#texts ??= new Map(this.#listing.paths.map((path) => [path, read(path) ?? '']));
    const isSpent = this.#searched > LIMITS.textSearched;
    let isComplete = this.#listing.isComplete && !isSpent;
    const trees: Tree[] = [];
    for (const path of new Set([...this.#trees.keys(), ...(isSpent ? [] : this.#texts.keys())])) {
      const text = this.#trees.get(path)?.file.text ?? this.#texts.get(path) ?? read(path) ?? '';
      this.#searched += text.length;
      if (!CODE.test(path) || !passes(text)) continue;
      const tree = this.treeAt(path);
      if (tree) trees.push(tree);
      else isComplete = false;
    }
    return { trees, isComplete };
  }

  /** For a pattern that is asked for again and again. `word` is a part of each match, and is quicker to find. */
  searchFor(pattern: string, word: string): Found {
    const known = this.#found.get(pattern);
    // Where the listing was cut, a file that has been parsed since may match too.
    if (known && (known.found.isComplete || known.parsed === this.#trees.size)) return known.found;
    const { matches } = sharedBy(this.#surroundings.list);
    const key = `${word}\0${pattern}`;
    const byText = matches.get(key) ?? matches.set(key, new Map());
    const expression = new RegExp(pattern);
    const found = this.search((text) => {
      if (!byText.has(text)) byText.set(text, text.includes(word) && expression.test(text));
      return byText.get(text)!;
    });
    this.#found.set(pattern, { found, parsed: this.#trees.size });
    return found;
  }

  /** The same for the JSON files whose names the app's code has. */
  searchData(passes: (text: string) => boolean): Found {
    const { paths, data = [], isComplete } = (this.#listing ??= this.#list());
    const { read } = this.#surroundings;
    const isNamed = (path: string): boolean => {
      const name = path.slice(path.lastIndexOf('/') + 1);
      return paths.some((file) => read(file)?.includes(name));
    };
    if (data.length > LIMITS.filesSearched) return { trees: [], isComplete: false };
    const trees = data
      .filter((path) => isNamed(path) && passes(read(path) ?? ''))
      .map((path) => this.treeAt(path));
    return {
      trees: trees.filter((tree) => tree !== undefined),
      isComplete: isComplete && !trees.includes(undefined),
    };
  }

  #list(): Listing {
    const { list, entry, cwd } = this.#surroundings;
    const [file = [...this.#trees.keys()][0]] = this.#onStack;
    const { listings } = sharedBy(list);
    const key = [entry, cwd, file, ...this.#onStack].join('\0');
    return listings.get(key) ?? listings.set(key, this.#listUnder(this.#rootOf(file)));
  }

  #listUnder(root: string | undefined): Listing {
    const { list, entry } = this.#surroundings;
    // Only a test runner loads tests that are neither the entry nor on the stack.
    const runsTests = entry === undefined || packageAround(entry) !== undefined;
    const paths = [...this.#onStack];
    const data: string[] = [];
    const folders = root === undefined ? [] : [root];
    for (const folder of folders) {
      const names = list(folder);
      if (!names || paths.length + folders.length > LIMITS.filesSearched)
        return { paths: [], isComplete: false };
      for (const name of names) {
        const path = join(folder, name);
        if (name.endsWith('/')) {
          const isUsed = this.#onStack.some((file) => file.startsWith(path));
          if (isUsed || !NOT_SOURCE.test(name)) folders.push(path.slice(0, -1));
        } else if (CODE.test(name) && (runsTests || path === entry || !TEST.test(path.slice(root!.length)))) {
          paths.push(path);
        } else if (/\.json$/i.test(name)) data.push(path);
      }
    }
    if (root === undefined || paths.length > LIMITS.filesSearched) return { paths: [], isComplete: false };
    return { paths, data, isComplete: true };
  }

  /** The folder of the app's package.json, else the working directory if the app is in it, else the file's folder. */
  #rootOf(file: string | undefined): string | undefined {
    const { cwd, read } = this.#surroundings;
    if (file === undefined) return undefined;
    const folders = foldersUp(dirname(file));
    const isRoot = (folder: string): boolean => read(join(folder, 'package.json')) !== undefined;
    return folders.find(isRoot) ?? (folders.includes(cwd) ? cwd : folders[0]);
  }
}
