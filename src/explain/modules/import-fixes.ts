/** Fixes that rewrite a part of an import. */
import type { ImportDeclaration, Node } from '@babel/types';
import type { Import } from '../../syntax/modules';
import { endOf, parentOf, rangeOf, startOf } from '../../syntax/nodes';
import { isTypeScript } from '../../syntax/parse';
import { namesIn } from '../../syntax/scopes';
import { textOf, treeAround } from '../../syntax/tree';
import type { Fix } from '../../trace/details';
import { fixIn, type Change } from '../fix';

export function fixAt(node: Node, title: string, ...changes: Change[]): Fix[] {
  return [fixIn(treeAround(node).file, title, ...changes)];
}

export function replaced(node: Node, text: string, title = `Write ${text}`): Fix[] {
  return fixAt(node, title, { ...rangeOf(node), text });
}

export function specifierFix(found: Import, meant: string): Fix[] | undefined {
  const { source, kind } = found;
  if (/['"`\\]/.test(meant)) return undefined;
  const attribute = meant.endsWith('.json') && kind !== 'require' ? jsonAttribute(found) : undefined;
  const change = { start: startOf(source) + 1, end: endOf(source) - 1, text: meant };
  return fixAt(source, `Change the path to "${meant}"`, change, ...(attribute ? [attribute] : []));
}

/** Undefined where the import has attributes already. */
export function jsonAttribute({ node, source, kind }: Import): Change | undefined {
  if (!/^[\s;)]*$/.test(textOf(node).slice(endOf(source) - startOf(node)))) return undefined;
  const quote = textOf(source)[0] === '"' ? '"' : "'";
  const type = `{ type: ${quote}json${quote} }`;
  return { start: endOf(source), text: kind === 'static' ? ` with ${type}` : `, { with: ${type} }` };
}

/** Imports a CommonJS module whole, and takes the names from it on the next line. */
export function throughDefault(specifier: Node): Fix[] | undefined {
  const declaration = parentOf(specifier)!;
  const tree = treeAround(specifier);
  // In TypeScript, some of the names may be types.
  if (declaration.type !== 'ImportDeclaration' || isTypeScript(tree.file.path)) return undefined;
  const { specifiers, source } = declaration;
  const entries = specifiers.flatMap((one) => {
    if (one.type !== 'ImportSpecifier' || textOf(one.imported) === 'default') return [];
    const [key, { name }] = [textOf(one.imported), one.local];
    // An import is hoisted, and a constant is not.
    if (namesIn(tree, name).some((use) => startOf(use) < startOf(declaration))) return [];
    return key === name ? name : `${key}: ${name}`;
  });
  const stem = source.value
    .split('/')
    .at(-1)!
    .replace(/\..*|\W/g, '');
  const whole = ['pkg', `${stem}Module`].find((name) => /^\D/.test(name) && namesIn(tree, name).length === 0);
  if (!whole || entries.length < specifiers.length) return undefined;
  const text = `import ${whole} from ${textOf(source)};\nconst { ${entries.join(', ')} } = ${whole};`;
  return replaced(declaration, text, 'Take the names from the default export');
}

/** Gives one name of an import another export: `default`, or a named one. It keeps its local name. */
export function reimported(specifier: Node, wanted: string): Fix[] | undefined {
  const { specifiers } = parentOf(specifier) as ImportDeclaration;
  if (specifier.type !== 'ImportSpecifier' && specifier.type !== 'ImportDefaultSpecifier') return undefined;
  const { name } = specifier.local;
  const entry = wanted === name ? name : `${wanted} as ${name}`;
  const title = wanted === 'default' ? 'Import the default export' : `Import ${wanted}`;
  if (specifier.type === 'ImportDefaultSpecifier') {
    const next = specifiers[1];
    if (!next) return replaced(specifier, `{ ${entry} }`, title);
    const change = { start: startOf(specifier), end: startOf(next), text: `{ ${entry}, ` };
    return next.type === 'ImportSpecifier' ? fixAt(specifier, title, change) : undefined;
  }
  const declaration = parentOf(specifier)!;
  const braces = /\{\s*[\w$]+\s*\}/.exec(textOf(declaration));
  if (wanted !== 'default' || specifiers.length > 1 || !braces) return replaced(specifier, entry, title);
  const start = startOf(declaration) + braces.index;
  const text = /\s/.test(textOf(declaration)[braces.index - 1]!) ? name : ` ${name} `;
  return fixAt(specifier, title, { start, end: start + braces[0].length, text });
}
