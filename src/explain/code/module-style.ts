import { exportsOf, importsOf } from '../../syntax/modules';
import type { CodePlace } from '../trail/stack';

/** The line that imports one of Node's modules, as this file would write it. */
export function importLine(name: string, specifier: string, place: CodePlace): string {
  return writesImports(place)
    ? `import ${name} from '${specifier}';`
    : `const ${name} = require('${specifier}');`;
}

export function writesImports({ tree, frame }: Pick<CodePlace, 'tree' | 'frame'>): boolean {
  const { path } = tree.file;
  if (/\.[cm]js$/i.test(path)) return /\.mjs$/i.test(path);
  // Node names an ES module by its URL.
  if (exportsOf(tree).isModule || String(frame.original).includes('file://')) return true;
  return /\.m?tsx?$/i.test(path) && !importsOf(tree).some(({ kind }) => kind === 'require');
}
