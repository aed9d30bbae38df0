import { jsTokens } from '../resources/dependencies';
import type { Secrets } from '../secrets/secrets';
import { joined, type Range } from '../text/range';
import { hiddenIn, hiddenInLiteral, LEAD_LENGTH } from './literal-secrets';
import { restartPoint } from '../syntax/restart-point';

export type TokenType =
  | 'keyword'
  | 'literal'
  | 'number'
  | 'string'
  | 'template'
  | 'regex'
  | 'comment'
  | 'name'
  | 'tag'
  | 'punctuation'
  | 'text';

export interface Token extends Range {
  type: TokenType;
  text: string;
  /** Its secrets, as offsets in the source. */
  hidden: Range[];
}

const KEYWORDS = new Set(
  `abstract as async await break case catch class const continue debugger declare default delete do else enum
  export extends finally for from function if implements import in instanceof interface keyof let namespace new
  of private protected public readonly return satisfies static super switch this throw try type typeof using var
  void while with yield`.split(/\s+/),
);
const LITERALS = new Set(['true', 'false', 'null', 'undefined', 'NaN', 'Infinity']);

const TYPES: Record<string, TokenType> = {
  StringLiteral: 'string',
  JSXString: 'string',
  NoSubstitutionTemplate: 'template',
  TemplateHead: 'template',
  TemplateMiddle: 'template',
  TemplateTail: 'template',
  RegularExpressionLiteral: 'regex',
  MultiLineComment: 'comment',
  SingleLineComment: 'comment',
  HashbangComment: 'comment',
  NumericLiteral: 'number',
  IdentifierName: 'name',
  PrivateIdentifier: 'name',
  JSXIdentifier: 'tag',
  Punctuator: 'punctuation',
  JSXPunctuator: 'punctuation',
};

/** How far before a window the text is skimmed, to learn whether it opens inside a template or a comment. */
const LOOK_BACK = 256 * 1024;
/** How far past it lexing goes on, so that a secret at its edge is seen whole. */
const LOOK_AHEAD = 4096;
/** Ranges that are further apart are lexed separately. */
const WIDEST_GAP = 16 * 1024;
/** The tokens before a window that may name a secret in it, also one that is joined from many strings. */
const LEAD_TOKENS = 8 * LEAD_LENGTH;
/** The characters that usually hold so many tokens. */
const LEAD_CHARACTERS = 512;

/** The tokens that overlap any of some ranges, in order. Ranges that are near each other share one pass. */
export function tokensIn(source: string, path: string, ranges: Range[], secrets: Secrets): Token[] {
  const wanted = joined(ranges);
  return joined(wanted, WIDEST_GAP).flatMap((run) =>
    lex(
      source,
      path,
      wanted.filter(({ start }) => start >= run.start && start <= run.end),
      secrets,
    ),
  );
}

function lex(
  source: string,
  path: string,
  ranges: Range[],
  secrets: Secrets,
  margin = LEAD_CHARACTERS,
): Token[] {
  const tokens: Token[] = [];
  const to = ranges.at(-1)!.end;
  const from = ranges[0]!.start;
  const earliest = Math.max(0, from - LOOK_BACK);
  // In a .ts file, `<T>` is a type and never an element.
  const jsx = !/\.[cm]?ts$/i.test(path);
  const restart = restartPoint(source, earliest, from - margin, jsx);
  let start = restart;
  let next = 0;
  let lead: string[] = [];
  for (const { type: kind, value } of jsTokens()(source.slice(start, to + LOOK_AHEAD), { jsx })) {
    if (start >= to) break;
    const end = start + value.length;
    const type = typeOf(kind, value, lead.at(-1));
    while (ranges[next]!.end <= start) next++;
    if (end > ranges[next]!.start) {
      if (restart > earliest && lead.length < LEAD_TOKENS)
        return lex(source, path, ranges, secrets, 8 * margin);
      const literal = type === 'string' || type === 'template';
      const own = literal
        ? hiddenInLiteral(value, lead, secrets)
        : type === 'comment'
          ? hiddenIn(value, secrets)
          : [];
      const hidden = own.map((range) => ({ start: start + range.start, end: start + range.end }));
      tokens.push({ type, text: value, hidden, start, end });
    }
    if (type !== 'text' && type !== 'comment') lead.push(value);
    if (lead.length > 2 * LEAD_TOKENS) lead = lead.slice(-LEAD_TOKENS);
    start = end;
  }
  return tokens;
}

function typeOf(kind: string, value: string, previous: string | undefined): TokenType {
  const type = TYPES[kind] ?? 'text';
  if (type !== 'name' || previous === '.' || previous === '?.') return type;
  return KEYWORDS.has(value) ? 'keyword' : LITERALS.has(value) ? 'literal' : 'name';
}
