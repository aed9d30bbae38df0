import type { Frame } from '../../trace/model';
import { isProperty, type Outline } from './outline';

/** The line that imports one of Node's modules, as this file would write it. */
export function importLine(name: string, specifier: string, outline: Outline, frame: Frame): string {
  return writesImports(outline, frame)
    ? `import ${name} from '${specifier}';`
    : `const ${name} = require('${specifier}');`;
}

export function writesImports(outline: Outline, frame: Frame): boolean {
  const { code, text } = outline;
  const { path } = outline.file;
  if (/\.[cm]js$/i.test(path)) return /\.mjs$/i.test(path);
  const has = (pattern: RegExp, next: RegExp): boolean =>
    code.some((word, at) => pattern.test(word.text) && next.test(text(at + 1)) && !isProperty(outline, at));
  if (has(/^(?:import|export)$/, /^[\w${*'"]/)) return true;
  // Node names an ES module by its URL.
  if (String(frame.original).includes('file://')) return true;
  return /\.m?tsx?$/i.test(path) && !has(/^require$/, /^\($/);
}
