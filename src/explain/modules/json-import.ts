import { textOf, treeAround } from '../../syntax/tree';
import type { Explainer } from '../explainer';
import { editsIn } from '../fix';
import { jsonAttribute } from './import-fixes';
import { importsNaming, marked } from './importers';
import { basename, dirname, isRelative, join } from './paths';

const MESSAGE = /^Module "file:\/\/(.{1,1000}?\.json)" needs an import (?:attribute|assertion) of /;

/** A JSON file that is imported without `with { type: 'json' }`. Node does not say where. */
export const jsonImport: Explainer = {
  name: 'json-import',
  explain(parsed, surroundings) {
    const url = MESSAGE.exec(parsed.message)?.[1];
    if (url === undefined) return undefined;
    const path = decodeURIComponent(url).replace(/^\/(?=[a-z]:)/i, '');
    const found = importsNaming(basename(path), parsed, surroundings, (one, importer) => {
      const { specifier, kind } = one;
      const leadsThere = isRelative(specifier)
        ? join(dirname(importer), specifier) === path
        : path.endsWith(`/node_modules/${specifier}`);
      return kind !== 'require' && leadsThere && jsonAttribute(one) !== undefined;
    });
    const [first] = found;
    if (!first) return { hints: ["add with { type: 'json' } after the path in its import."] };
    const snippets = marked(first, 'has no attribute');
    const hint =
      first.kind === 'static'
        ? `write ${textOf(first.source)}${jsonAttribute(first)!.text}.`
        : `write import(${textOf(first.source)}${jsonAttribute(first)!.text}).`;
    const hasNames = found.some(
      ({ node }) =>
        node.type === 'ImportDeclaration' && node.specifiers.some(({ type }) => type === 'ImportSpecifier'),
    );
    if (hasNames) return { snippets, hints: [`${hint} A JSON file has only a default export.`] };
    const edits = found.flatMap((one) => editsIn(treeAround(one.node).file, [jsonAttribute(one)!]));
    return { snippets, hints: [hint], fixes: [{ title: 'Add the JSON attribute', edits }] };
  },
};
