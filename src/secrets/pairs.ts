/** Finds each secret key in a text, with its separator, and names the syntax that it stands in. */
import type { IsKey } from './keys';

export type Syntax =
  | 'element' // <password>X</password>
  | 'flag' // --password X, --password=X
  | 'query' // ?token=X&
  | 'encoded' // %3Ftoken%3DX%26
  | 'connection' // ;Password=X;
  | 'env' // PASSWORD=X, at the start of a line
  | 'assignment' // password=X, anywhere else
  | 'member' // "password": X, { password: X
  | 'header' // Authorization: X
  | 'line' // password: X or password = X, at the start of a line
  | 'sentence'; // the same, anywhere else

export interface Pair {
  key: string;
  /** Without its spaces, so it is empty in `--password X`. */
  separator: string;
  /** Whether a space follows the separator. */
  spaced: boolean;
  syntax: Syntax;
  /** The offset of the value. */
  start: number;
  /** The line before the key, and the line from the value on, each at most a window long. */
  before: string;
  after: string;
  /** The quote that is open where the key stands, or nothing. */
  within: string;
}

const WINDOW = 200;

/** In quoted text a line starts after a written `\n`, and in an encoded query a name starts after `?` or `&`. */
const KEY = String.raw`(?:(?<![\w-]|\\(?=[nrt])|%(?=3F|26))|(?<=\\[nrt]|%3F|%26))(?<key>[\w-]{1,96})`;
const QUOTE = String.raw`\\{0,7}["'\x60]`;
const FORMS = [
  String.raw`(?<closer>(?:${QUOTE})?(?:\]|%5D)?)[ \t]{0,40}(?<sign>=>|:=|:(?!:)|=(?!=)|%3D)(?<gap>[ \t]{0,80})`,
  // The key and its value as two attributes or members: name="password" value="X".
  String.raw`(?:${QUOTE})?,?\s{1,40}(?:${QUOTE})?(?<named>value)(?:${QUOTE})? ?[:=] ?`,
  String.raw`${QUOTE},(?:${QUOTE})(?<tight>value)${QUOTE}:`,
  String.raw`(?<=<(?:\w{1,20}:)?[\w-]+)(?: [^<>\n]{0,200})?(?<!/)(?<tag>>)`,
  String.raw`(?<=(?<![\w-])--[\w-]+)(?: {1,8}(?![-=])|${QUOTE}, ?(?=${QUOTE}[^-]))`,
];
const PAIR = new RegExp(`${KEY}(?:${FORMS.join('|')})`, 'g');

/** A parser's code frame, or a diff, draws this before each line that it quotes. */
export const GUTTER = String.raw`[ \t]{0,80}(?:> {0,8})?\d{0,9} ?[|│]`;
const LINE_START = new RegExp(String.raw`(?:^|\\n|[|│])[ \t]*(?:[-+#>] +|export )?(?:[\w-]+\.){0,8}$`);
const HEADER = /^(?:(?:proxy-)?authorization|(?:set-)?cookie|x-.+)$/i;
const NAMES_A_KEY = /(?:name|key)\\*["']? ?[:=] ?\\*["']?$/i;

export function nextPair(text: string, from: number, isKey: IsKey): Pair | undefined {
  PAIR.lastIndex = from;
  for (let found; (found = PAIR.exec(text));) {
    const { key = '', closer, sign = '', gap, named, tight, tag } = found.groups!;
    const start = PAIR.lastIndex;
    // A tag's attributes may be pairs themselves.
    PAIR.lastIndex = found.index + key.length;
    if (!isKey(key)) continue;
    const lead = text.slice(Math.max(0, found.index - WINDOW), found.index);
    const before = lead.slice(lead.lastIndexOf('\n') + 1);
    const ahead = text.slice(start, start + WINDOW);
    const after = /^.*/.exec(ahead)![0];
    const isRecord = (named ?? tight) !== undefined;
    if (isRecord && !NAMES_A_KEY.test(before)) continue;
    if (tag && !isElement(found[0], ahead, key)) continue;
    const within = openQuote(closer || isRecord ? before.replace(/\\{0,7}["'`]$/, '') : before);
    const pair = {
      key,
      separator: isRecord ? ':' : sign,
      spaced: Boolean(gap),
      start,
      before,
      after,
      within,
    };
    return { ...pair, syntax: tag ? 'element' : isRecord ? 'member' : syntaxOf(pair, closer ?? '') };
  }
  return undefined;
}

/** In a usage line, `<token>` stands for an argument, and no closing tag follows. */
function isElement(opening: string, ahead: string, key: string): boolean {
  if (/ (?:value|password|secret|token)=/i.test(opening)) return false;
  return (
    /^(?:<!\[CDATA\[|[^\s<\]"'`,.)]{4})/.test(ahead) || (/^[^<]*<\//.test(ahead) && ahead.includes(`${key}>`))
  );
}

function syntaxOf({ key, separator, spaced, before, after }: Omit<Pair, 'syntax'>, closer: string): Syntax {
  if (separator === '%3D') return 'encoded';
  if (separator === '' || (key.startsWith('--') && separator === '=')) return 'flag';
  if (separator === '=' && !spaced) {
    if (/(?:[?&]|&amp;)(?:[\w.%[\]]{0,40}(?:[.[]|%5B))?$/.test(before)) return 'query';
    if (/; ?$/.test(before) || /^[^;=]*;[\w ]+=/.test(after)) return 'connection';
    return LINE_START.test(before) ? 'env' : 'assignment';
  }
  if (/["'`]/.test(closer) && /["'`](?:[\w-]+[. ]){0,8}$/.test(before)) return 'member';
  if (separator === ':' && HEADER.test(key) && !/[./\\]$/.test(before)) return 'header';
  if (LINE_START.test(before)) return 'line';
  return /\{ ?$|\{[^{}]*, ?$/.test(before) ? 'member' : 'sentence';
}

/** The innermost. An apostrophe inside a word opens nothing. */
function openQuote(line: string): string {
  const open: string[] = [];
  for (const { 0: quote, index } of line.matchAll(/\\?["'`]/g)) {
    if (open.includes(quote)) open.length = open.indexOf(quote);
    else if (!/\w/.test(line[index - 1] ?? '')) open.push(quote);
  }
  return open.at(-1) ?? '';
}
