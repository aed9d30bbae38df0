const NAME = 'sourceMappingURL=';
const OPENER = /\/([/*])[#@][^\S\r\n]*$/;
/** The room for a comment's opener and the spaces after it. */
const LONGEST_OPENER = 100;
/** Comments below the real one may mention the name. Each try reads to the end of the file. */
const TRIES = 4;
/** Jest 29 compiles a module, comment and all, between these. */
const JEST_START = '({"Object.<anonymous>":function(';
const JEST_END = '\n}});';

/** The URL in a script's last map comment, when nothing but comments follows it. */
export function mapComment(script: string): string | undefined {
  const isWrapped = script.startsWith(JEST_START) && script.endsWith(JEST_END);
  const text = isWrapped ? script.slice(0, -JEST_END.length) : script;
  for (let tries = 0, at = text.length; tries < TRIES && at > 0; tries++) {
    at = text.lastIndexOf(NAME, at - 1);
    if (at < 0) break;
    const opener = OPENER.exec(text.slice(Math.max(0, at - LONGEST_OPENER), at));
    if (opener) return urlIn(text.slice(at + NAME.length), opener[1] === '*');
  }
  return undefined;
}

function urlIn(rest: string, block: boolean): string | undefined {
  const end = block ? rest.indexOf('*/') : rest.search(/[\r\n]|$/);
  if (end < 0) return undefined;
  const comment = rest.slice(0, end);
  const url = comment.slice(0, comment.search(/\s|$/));
  // A quote says that this is the end of a string, which only looks like a comment.
  return url !== '' && !/['"`]/.test(url) && isOnlyComments(rest.slice(block ? end + 2 : end))
    ? url
    : undefined;
}

function isOnlyComments(text: string): boolean {
  const blank = /\s+|\/\/.*|\/\*[^]*?\*\//y;
  while (blank.lastIndex < text.length) if (!blank.test(text)) return false;
  return true;
}
