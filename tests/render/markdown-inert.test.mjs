// No text of an error means anything to a Markdown parser.
import { Parser } from 'commonmark';
import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { errorWith, runs, styled, StyledError } from '../support/package.mjs';

const { Diagnostic } = StyledError;
const RUNTIME = `Node.js ${process.version}`;
const frameless = (error) => Object.assign(error, { stack: `${error.name}: ${error.message}` });

const PIECES = [
  ...[
    '`',
    '``',
    '```',
    '````',
    '~~~',
    '\n```\n',
    '\n',
    '\n\n',
    '\r',
    '\r\n',
    '\t',
    ' ',
    ' ',
    '    ',
    '\u00a0',
    '\u2028',
    '\0',
  ],
  ...[
    '# ',
    '\n===',
    '\n---',
    '---',
    '- ',
    '-',
    '+ ',
    '1. ',
    '1)',
    '> ',
    '*',
    '**',
    '_',
    '__',
    '~~',
    '\\',
    '|',
    'a|b\n-|-\n',
  ],
  ...[
    '[',
    ']',
    '[a](b)',
    '![a](b)',
    '[a]: b',
    '[^1]',
    '[ ] ',
    '(',
    ')',
    '{',
    '}',
    '!',
    '"',
    "'",
    '.',
    ',',
    ':',
    '&amp;',
    '$',
  ],
  ...[
    '<b>',
    '<script>',
    '<!--',
    '<http://a.b>',
    'http://a.com',
    'www.a.com',
    'a.com',
    '//a.com',
    'a@b.com',
    'пример.рф',
  ],
  ...['@ada', '@', '#1', 'GH-1', ':tada:', 'a', 'com', '7', 'é', '😀', '\x1b[31m', '\x1b'],
];
const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 7 }).map((pieces) => pieces.join(''));
const details = (fields) => frameless(new Diagnostic('m', fields));
const PLACES = {
  'a thrown string': (text) => text,
  'a message': (text) => errorWith(text),
  'a kind': (text) => errorWith('', [], { name: text }),
  'a kind and a wrapper': (text) => ({ kind: text, wrapper: text, message: text }),
  'a field': (text) => errorWith('m', [], { [text]: text }),
  'a frame': (text) => errorWith('m', [`${text} (/srv/${text}.js:1:1)`, text]),
  'a diff': (text) => errorWith('m', [], { actual: text, expected: `${text}\nb`, showDiff: true }),
  'a cause': (text) => errorWith('m', [], { cause: errorWith(text, [], { cause: text }) }),
  'a summary and a fact': (text) => details({ summary: text, facts: { [text]: text } }),
  problems: (text) => details({ problems: [text, '', text].map((path) => ({ path, message: text })) }),
  'a snippet': (text) => details({ snippets: [{ name: text, text, labels: [{ start: 0, text }] }] }),
  advice: (text) => details({ hints: [text, `Did you mean ${text}`], url: `https://a.com/${text}` }),
  'a section': (text) => errorWith('m', [], { section: text }),
  'a request': (text) =>
    errorWith('m', [], {
      section: ['request', ['route', text], ['properties', { of: text }, ['property', text]]],
    }),
};
const instance = styled().use({ name: 'echo', section: ({ error }) => error?.section });
const markdownIt = new MarkdownIt({ html: true, linkify: true });
markdownIt.linkify.set({ fuzzyLink: true });
const OURS =
  /^(?:document|paragraph|inline|text|strong|code|code_inline|code_block|fence|list|bullet_list|item|list_item|block_?quote)(?:_open|_close)?$/;

function expectInert(markdown, { quotations, lists }) {
  const tokens = markdownIt.parse(markdown, {}).flatMap((token) => [token, ...(token.children ?? [])]);
  const nodes = [];
  const walker = new Parser().parse(markdown).walker();
  for (let step = walker.next(); step; step = walker.next()) if (step.entering) nodes.push(step.node);

  for (const parts of [tokens, nodes]) {
    const count = (pattern) => parts.filter(({ type }) => pattern.test(type)).length;
    const words = parts.filter(({ type }) => type === 'text').map((part) => part.content ?? part.literal);
    expect(parts.map(({ type }) => type).filter((type) => !OURS.test(type))).toEqual([]);
    expect(count(/^(?:block_quote|blockquote_open)$/)).toBe(quotations);
    expect(count(/^(?:list|bullet_list_open)$/)).toBeLessThanOrEqual(lists);
    // What GitHub acts on after parsing, and any of our own signs that failed to pair.
    expect(words.filter((text) => /[@#$`*_<[|\\&/]|\bGH-\d|:\w+:|\w\.[a-z]/.test(text))).toEqual([RUNTIME]);
    expect(words.at(-1)).toBe(RUNTIME);
  }
  // A fence that ended early would leave its own closing line to open one with no language.
  const languages = nodes.filter(({ type }) => type === 'code_block').map(({ info }) => info);
  expect(languages.filter((info) => info !== 'text' && info !== 'diff')).toEqual([]);
  expect(tokens.filter(({ type }) => type === 'fence').map(({ info }) => info)).toEqual(languages);
}

test.each(Object.entries(PLACES))('in %s, alone and as a member', (place, make) => {
  const lists = place === 'problems' || place === 'a snippet' ? 1 : 0;
  const property = fc.property(texts, (text) => {
    expectInert(instance.toMarkdown(make(text)), { quotations: 0, lists });
    expectInert(instance.toMarkdown(frameless(new AggregateError([make(text), errorWith('n')]))), {
      quotations: 2,
      lists,
    });
  });
  fc.assert(property, { ...runs(PIECES.length + 40), examples: PIECES.map((piece) => [piece]) });
});
