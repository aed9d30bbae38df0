import { stringOf } from '../../syntax/nodes';
import { namesIn } from '../../syntax/scopes';
import { treeOf, type Tree } from '../../syntax/tree';
import { slipOf, suggestion } from '../../text/slips';
import type { Explainer, Surroundings } from '../explainer';
import { throughDefault } from './import-fixes';
import { commonJsNames, importedFile } from './imported-file';
import { importedName, isUsedAsType, spellingFix, typeAdvice } from './imported-name';
import { packageFile } from './package-exports';
import { dirname, packageOf } from './paths';
import { installedAround } from './project';

const MESSAGE =
  /^Named export '(.{1,200}?)' not found\. The requested module '(.{1,500}?)' is a CommonJS module/;

/** Adds what Node's own advice leaves out. That advice only puts a misspelt name's failure off. */
export const namedFromCommonJs: Explainer = {
  name: 'named-from-commonjs',
  explain({ kind, message, site }, surroundings) {
    const [, name, specifier] = (kind === 'SyntaxError' && MESSAGE.exec(message)) || [];
    if (name === undefined || specifier === undefined) return undefined;
    const written = importedName(name, specifier, site, surroundings);
    // The rest of the message tells how to import a value, which a type is not.
    if (written && isUsedAsType(written))
      return { summary: message.split('\n')[0], ...typeAdvice(name, written) };
    const file = site?.path ? importedFile(specifier, site.path, surroundings) : undefined;
    const tree = file && treeOf(file);
    const near = tree && nearCommonJsName(name, tree);
    if (near) return { hints: [suggestion(near)], fixes: spellingFix(written, near) };
    const text = file?.text ?? (site?.path && packageText(specifier, site.path, surroundings));
    const fixes = written && text && setsProperty(text, name) ? throughDefault(written) : undefined;
    // Node gives this line only for an import that is written on one line.
    if (message.includes('} = pkg;') || !/^[\w$]+$/.test(name)) return fixes && { fixes };
    return { hints: [`after that import, take the name with "const { ${name} } = pkg;".`], fixes };
  },
};

function packageText(specifier: string, importer: string, surroundings: Surroundings): string | undefined {
  const wanted = packageOf(specifier);
  if (!wanted) return undefined;
  const { folders } = installedAround(dirname(importer), wanted.name.startsWith('@'), surroundings);
  const folder = folders.get(wanted.name);
  const path = folder && packageFile(folder, wanted.inside, { guesses: false }, surroundings);
  return path ? surroundings.read(path) : undefined;
}

/** As in `lodash.groupBy = groupBy` or `{ groupBy: group }`. Without it, the name may give `undefined`. */
function setsProperty(text: string, name: string): boolean {
  return /^\w+$/.test(name) && new RegExp(`\\.${name} ?=[^=]|[{,\\s]${name}:`).test(text);
}

/** A file that mentions the name may export it in a way that Node cannot see. */
export function nearCommonJsName(name: string, tree: Tree): string | undefined {
  const isMentioned = namesIn(tree, name).length > 0 || tree.nodes.some((node) => stringOf(node) === name);
  return isMentioned ? undefined : slipOf(name, commonJsNames(tree) ?? []);
}
