/** Finds where a text stops being JSON, which V8 does not say of an unexpected token. */

type Expected = 'value' | 'key' | 'colon' | 'comma';

/** How far a token reaches, and whether it is whole there. */
interface Reach {
  end: number;
  whole: boolean;
}

const SPACE = /[ \t\r\n]*/y;
const NUMBER_START = /-?(?:(?:0|[1-9]\d*)(?:\.\d+(?:[eE][+-]?\d*)?|\.|[eE][+-]?\d*)?)?/y;
const ESCAPE_START = /\\(?:["\\/bfnrt]|u[\da-fA-F]{0,4})?/y;
const WORDS = ['true', 'false', 'null'];

/** The offset, from 0, of the first character that cannot go on. It is the length if the text ends too soon. */
export function firstFault(text: string): number | undefined {
  const closers: string[] = [];
  let expected: Expected = 'value';
  let mayClose = false;
  for (let at = endOf(SPACE, text, 0); at < text.length; at = endOf(SPACE, text, at)) {
    const character = text[at]!;
    let reach: Reach = { end: at + 1, whole: true };
    if (mayClose && character === closers.at(-1)) {
      closers.pop();
      expected = 'comma';
    } else if (expected === 'comma') {
      if (character !== ',' || closers.length === 0) return at;
      expected = closers.at(-1) === '}' ? 'key' : 'value';
    } else if (expected === 'colon') {
      if (character !== ':') return at;
      expected = 'value';
    } else if (character === '"') {
      reach = stringAt(text, at);
      expected = expected === 'key' ? 'colon' : 'comma';
    } else if (expected === 'key') {
      return at;
    } else if (character === '{' || character === '[') {
      closers.push(character === '{' ? '}' : ']');
      expected = character === '{' ? 'key' : 'value';
    } else {
      reach = wordOrNumberAt(text, at);
      expected = 'comma';
    }
    if (!reach.whole) return reach.end;
    mayClose = expected === 'comma' || character === '{' || character === '[';
    at = reach.end;
  }
  return expected === 'comma' && closers.length === 0 ? undefined : text.length;
}

function stringAt(text: string, start: number): Reach {
  let at = start + 1;
  while (at < text.length && text[at] !== '"' && text[at]! >= ' ') {
    if (text[at] === '\\') {
      const end = endOf(ESCAPE_START, text, at);
      if (end - at !== (text[at + 1] === 'u' ? '\\u0000' : '\\n').length) return { end, whole: false };
      at = end;
    } else at++;
  }
  return text[at] === '"' ? { end: at + 1, whole: true } : { end: at, whole: false };
}

function wordOrNumberAt(text: string, start: number): Reach {
  const word = WORDS.find(([first]) => first === text[start]);
  if (word) {
    const wrong = [...word].findIndex((letter, index) => letter !== text[start + index]);
    return { end: start + (wrong < 0 ? word.length : wrong), whole: wrong < 0 };
  }
  const end = endOf(NUMBER_START, text, start);
  return { end, whole: end > start && /\d/.test(text[end - 1]!) };
}

function endOf(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}
