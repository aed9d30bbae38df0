/** Finds where a lexer may start, near the end of a long text, without making tokens of all that comes before. */
import { jsTokens } from '../resources/dependencies';

const LINE_END = String.raw`(?:\r\n|[\n\r\u2028\u2029])`;
const PLAIN = String.raw`[^'"\x60/<\n\r\u2028\u2029]*`;
const STRING = String.raw`'(?:[^'\\\n\r]|\\.)*'|"(?:[^"\\\n\r]|\\.)*"`;
const BLOCK_COMMENT = String.raw`/\*[^*]*\*+(?:[^/*][^*]*\*+)*/`;
/** Within an expression, a slash divides where it follows an operand. */
const DIVISION = String.raw`(?<=[\w$)\]] ?)(?<!\b(?:await|case|default|delete|do|else|in|instanceof|new|of|return|throw|typeof|void|yield) ?)/(?![/*])`;
const SUBSTITUTION = String.raw`\$\{(?:[^{}'"\x60/<]|${STRING}|${DIVISION})*\}`;
/** One whose substitutions hold nothing that nests. */
const FLAT_TEMPLATE = String.raw`\x60(?:[^\x60\\$]|\\[^]|\$(?!\{)|${SUBSTITUTION})*\x60`;
/** The `<` of `a < b`, `a <= b`, `a << b` and `List<T>`. */
const NO_TAG = String.raw`(?:<(?=[ =<])|(?<=[\w$<])(?<!\b(?:return|yield|default))<(?![ =<]))`;

/**
 * Matches from the start of a line to the start of a later one, where patterns can tell that both are in plain code.
 * A slash may divide or open a regular expression, so its line passes only if nothing on it can run over its end.
 */
function skipPattern(lessThan: string): RegExp {
  const known = `${PLAIN}(?:(?:${STRING}|${BLOCK_COMMENT}|${FLAT_TEMPLATE}|${lessThan})${PLAIN})*(?://.*)?`;
  const selfContained = String.raw`(?:[^\x60/<\n\r\u2028\u2029]|/(?!\*)|${lessThan})*(?<!\\)`;
  return new RegExp(`(?:${known}|${selfContained})${LINE_END}`, 'y');
}

const SKIP = skipPattern('<');
const SKIP_IN_JSX = skipPattern(NO_TAG);

/**
 * The start of the last line, up to the offset `to`, that begins outside every comment, string, template and JSX
 * element. `from` is taken to be such a place, and is the answer where there is no later one.
 */
export function restartPoint(source: string, from: number, to: number, jsx: boolean): number {
  if (to <= from) return from;
  const text = source.slice(from, source.lastIndexOf('\n', to - 1) + 1);
  const skip = jsx ? SKIP_IN_JSX : SKIP;
  let point = 0;
  while (point < text.length) {
    skip.lastIndex = point;
    const next = skip.test(text) ? skip.lastIndex : nextByLexing(text, point, jsx);
    if (next === undefined) break;
    point = next;
  }
  return from + point;
}

function nextByLexing(text: string, from: number, jsx: boolean): number | undefined {
  let offset = from;
  /** How many templates and tags are open. */
  let depth = 0;
  /** How many of them the next `>` closes: one after `<a /`, and two after `</a`. */
  let closing = 0;
  let previous = '';
  const tokens: Iterable<{ type: string; value: string }> = jsTokens()(text.slice(from), { jsx });
  for (const { type, value } of tokens) {
    offset += value.length;
    if (type === 'LineTerminatorSequence' && depth === 0) return offset;
    if (type === 'TemplateHead') depth++;
    else if (type === 'TemplateTail') depth--;
    else if (type === 'JSXPunctuator') {
      if (value === '<') depth++;
      else if (value === '/') closing = previous === '<' ? 2 : 1;
      else if (value === '>') {
        depth -= closing;
        closing = 0;
      }
    }
    if (type !== 'WhiteSpace') previous = value;
  }
  return undefined;
}
