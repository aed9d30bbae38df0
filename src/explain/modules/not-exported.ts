import { manifestIn } from '../../files/manifest';
import { slipOf } from '../../text/slips';
import type { Explainer, Surroundings } from '../explainer';
import type { Advice } from './failed-request';
import { specifierFix } from './import-fixes';
import { importsNaming, marked } from './importers';
import { offer } from './package-advice';
import { fileBehind, isThere, subpathsIn, subpathTo } from './package-exports';
import { basename, extname, join, packageAround } from './paths';

const MESSAGE =
  /^(?:Package subpath '(.{1,500}?)' is not defined by "exports"|No "exports" main defined) in (.{1,1000}?)[/\\]package\.json( imported from )?/;
const MOST_LISTED = 6;

/** A path inside a package that the package's `exports` does not offer. */
export const notExported: Explainer = {
  name: 'not-exported',
  explain(parsed, surroundings) {
    const [, subpath = '.', written, imported] = MESSAGE.exec(parsed.message) ?? [];
    if (written === undefined) return undefined;
    const folder = written.replaceAll('\\', '/');
    const manifest = manifestIn(folder, surroundings.read);
    const name = packageAround(folder)?.name ?? manifest?.name;
    if (!manifest || typeof name !== 'string') return undefined;
    const advice = adviceOn(subpath, { name, folder, exports: manifest.exports }, !imported, surroundings);
    const wanted = name + subpath.slice(1);
    const found = importsNaming(wanted, parsed, surroundings, ({ specifier }) => specifier === wanted);
    const only = found.length === 1 ? found[0] : undefined;
    const isOnStack = parsed.trace.some(({ origin }) => origin === 'app');
    return {
      hints: advice && [advice.hint],
      snippets: only && !isOnStack ? marked(only, 'is not exported') : undefined,
      fixes: only && advice?.meant ? specifierFix(only, advice.meant) : undefined,
    };
  },
};

function adviceOn(
  subpath: string,
  { name, folder, exports }: { name: string; folder: string; exports: unknown },
  guesses: boolean,
  surroundings: Surroundings,
): Advice | undefined {
  const subpaths = subpathsIn(exports, { guesses });
  if (!subpaths || fileBehind(subpath, subpaths, folder)) return undefined;
  if (guesses && fileBehind(subpath, subpathsIn(exports, { guesses: false })!, folder))
    return { hint: `${name} offers this only to import. Load it with "import" or "await import(...)".` };
  const loads = (key: string | undefined): boolean => {
    const file = key && fileBehind(key, subpaths, folder);
    return !!file && isThere(file, surroundings);
  };
  const open = [...subpaths.keys()].filter(
    (key) => !key.includes('*') && key !== './package.json' && subpaths.get(key),
  );
  const meant = [
    subpath.slice(0, subpath.length - extname(subpath).length).replace(/\/$/, ''),
    `${subpath}.js`,
    ...['', '.js', '/index.js'].map((ending) => subpathTo(join(folder, subpath + ending), subpaths, folder)),
    slipOf(subpath, open),
  ].find(loads);
  if (meant) return offer(name + meant.slice(1));
  const word = basename(subpath, extname(subpath));
  const main = fileBehind('.', subpaths, folder);
  const isInMain =
    /^\w+$/.test(word) &&
    main &&
    new RegExp(`\\bexport \\{[^}]{0,2000}\\b${word}\\s*[,}]|\\bexports(?:\\.|, ["'])${word}\\b`).test(
      surroundings.read(main) ?? '',
    );
  if (isInMain) {
    const line = guesses ? `const { ${word} } = require('${name}');` : `import { ${word} } from '${name}';`;
    return { hint: `${name} exports ${word} from its main entry: ${line}` };
  }
  const hasPatterns = [...subpaths.keys()].some((key) => key.includes('*'));
  if (hasPatterns || open.length === 0 || open.length > MOST_LISTED) return undefined;
  return {
    hint: `this version of ${name} offers only ${open.map((key) => `"${name}${key.slice(1)}"`).join(', ')}.`,
  };
}
