import { once } from '../resources/dependencies';
import type { CallSite } from '../trace/call-site';
import { startsWithBom, type SourceFiles } from './files';

// As a literal, it would have V8 load Unicode's tables with this file.
const word = once(() => new RegExp(String.raw`[\p{ID_Continue}$]`, 'u'));
/** V8 points at the name of a call, but at the bracket where the name is a reserved word. */
const RESERVED_METHOD = /\.(?:catch|default|delete|finally|for|in|new|return|throw|with)$/;

/** The site with its column as an editor counts it. V8 counts a BOM wherever Node's loader left one in. */
export function withoutBomColumn(site: CallSite, files: SourceFiles): CallSite {
  const { path, line, col } = site;
  if (path === undefined || line !== 1 || col === undefined || col < 2) return site;
  const file = files.source(path);
  if (!file || !startsWithBom(file)) return site;
  // Which loaders do so varies with Node's version, but a column is always at the start of a token.
  const [here, before] = [canBeColumn(file.text, col - 1), canBeColumn(file.text, col - 2)];
  const commonJs = /\.c?js$/i.test(path) && !site.original.includes('file://');
  const counted = here === before ? commonJs : before;
  return counted ? { ...site, col: col - 1, generated: { line, col } } : site;
}

export function canBeColumn(text: string, offset: number): boolean {
  const character = text[offset] ?? ' ';
  if (/[\s)\]},;]/.test(character)) return false;
  if (!word().test(text[offset - 1] ?? ' ')) return true;
  return character === '('
    ? RESERVED_METHOD.test(text.slice(Math.max(0, offset - 10), offset))
    : !word().test(character);
}
