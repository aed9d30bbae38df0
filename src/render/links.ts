import { LIMITS } from '../resources/limits';

export const EDITORS = {
  vscode: 'vscode://file{path}:{line}:{col}',
  cursor: 'cursor://file{path}:{line}:{col}',
  webstorm: 'webstorm://open?file={path}&line={line}&column={col}',
  zed: 'zed://file{path}:{line}:{col}',
  sublime: 'subl://open?url=file://{path}&line={line}&column={col}',
} as const;

export type EditorName = keyof typeof EDITORS;

const SCHEME = /^[a-z][a-z\d+.-]*:/i;
const RUNS_CODE = /^(?:javascript|vbscript|data|blob):/i;

/** The URL that opens a local file at a position (from 1), in the editor of a template or as a `file:` URL. */
export function fileLink(
  path: string,
  line: number | undefined,
  col: number | undefined,
  template = 'file://{path}',
): string | undefined {
  const drive = /^[a-z]:\//i.test(path);
  if (!drive && (!path.startsWith('/') || path.startsWith('//'))) return undefined;
  const encoded = encode(path, /[^\w/:@.~+-]+/g).replaceAll('+', '%2B');
  return template.replace(/(.?)\{(path|line|col)\}/g, (_, before: string, name: string) => {
    if (name !== 'path') return before + String(Number(name === 'line' ? line : col) || 1);
    // One slash stands between a URL's host and its path, whether the template or the path brings it.
    if (before === '/' && !template.includes('//{path}')) return drive ? `/${encoded}` : encoded;
    return before + (drive && before !== '=' ? '/' : '') + encoded;
  });
}

/** A link target in printable ASCII, or undefined for one that is not a URL or would run code. */
export function safeHref(href: string): string | undefined {
  if (href.length > LIMITS.linkTarget || !SCHEME.test(href) || RUNS_CODE.test(href)) return undefined;
  return encode(href, /[^\x21-\x7e]+/g);
}

/** `encodeURI` throws on half a surrogate pair, and lets quotes and brackets through. */
function encode(text: string, unsafe: RegExp): string {
  return text.replace(unsafe, (run) => Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'));
}
