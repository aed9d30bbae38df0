import { exportsOf, importsOf } from '../../syntax/modules';
import { startOf } from '../../syntax/nodes';
import type { Fix } from '../../trace/details';
import { fixIn } from '../fix';
import type { CodePlace } from '../trail/stack';

/** The line that imports one of Node's modules, as this file would write it. */
export function importLine(name: string, specifier: string, place: CodePlace): string {
  return writesImports(place)
    ? `import ${name} from '${specifier}';`
    : `const ${name} = require('${specifier}');`;
}

/** The line goes above the first statement, and above the comment that documents it. */
export function importFixes(name: string, specifier: string, place: CodePlace): Fix[] {
  const { program, file } = place.tree;
  const first = startOf(program.body[0]!);
  const above = file.text.slice(0, first);
  const comment = /\*\/\r?\n$/.test(above) ? above.lastIndexOf('\n/**') : -1;
  const isDocumented = comment >= 0 && above.indexOf('*/', comment) === above.lastIndexOf('*/');
  const start = isDocumented ? comment + 1 : first;
  return [fixIn(file, `Import "${specifier}"`, { start, text: `${importLine(name, specifier, place)}\n` })];
}

export function writesImports({ tree, frame }: Pick<CodePlace, 'tree' | 'frame'>): boolean {
  const { path } = tree.file;
  if (/\.[cm]js$/i.test(path)) return /\.mjs$/i.test(path);
  // Node names an ES module by its URL.
  if (exportsOf(tree).isModule || String(frame.original).includes('file://')) return true;
  return /\.m?tsx?$/i.test(path) && !importsOf(tree).some(({ kind }) => kind === 'require');
}
