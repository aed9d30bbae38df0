/** Moves the line breaks of a printed value. Only spaces between its entries change. */

/** A longer line is opened up. */
const LONGEST = 160;
/** What a line may hold once it is opened or filled, which leaves room for a theme's margins in 100 columns. */
const FILL = 96;
/** Bounds the indent, which would otherwise make the text quadratic in its nesting. */
const DEEPEST = 20;

/** A quote after a letter is an apostrophe. One that never closes takes the rest, so no text is read twice. */
const TOKEN = /(?<!\w)(['"`])(?:\\.?|(?!\1)[^\\])*\1?|[{[] | [}\]]|, /g;
const CLOSER = /^ *[}\]]/;

/** Opens the long lines that a class's own inspector can write, as `util.inspect` would have. */
export function opened(text: string): string {
  return text
    .split('\n')
    .map((line) => (line.length > LONGEST ? openedLine(line) : line))
    .join('\n');
}

function openedLine(line: string): string {
  const margin = Math.min(indentOf(line), 2 * DEEPEST);
  const tokens = [...line.matchAll(TOKEN)].filter(([, quote]) => !quote);
  const closerOf = new Map<number, number>();
  const waiting: number[] = [];
  for (const { 0: token, index } of tokens) {
    if (token === '{ ' || token === '[ ') waiting.push(index);
    else if (token !== ', ' && waiting.length > 0) closerOf.set(waiting.pop()!, index);
  }

  const closers: number[] = [];
  let [text, from, keptUntil] = ['', 0, -1];
  const breakAt = (space: number): void => {
    text += `${line.slice(from, space)}\n${' '.repeat(margin + 2 * Math.min(closers.length, DEEPEST))}`;
    from = space + 1;
  };
  for (const { 0: token, index } of tokens) {
    if (index <= keptUntil) continue;
    const closer = closerOf.get(index);
    if (closer !== undefined && closer - from <= FILL) keptUntil = closer;
    else if (closer !== undefined) {
      closers.push(closer);
      breakAt(index + 1);
    } else if (index === closers.at(-1)) {
      closers.pop();
      breakAt(index);
    } else if (token === ', ' && closers.length > 0) breakAt(index + 1);
  }
  return text + line.slice(from);
}

/** Puts neighbours that take a line each on one line, and a closing bracket after them. An entry of several lines keeps its own. */
export function filled(text: string): string {
  const lines: string[] = [];
  for (const line of text.split('\n')) {
    const last = lines.at(-1) ?? '';
    const entry = line.trimStart();
    const follows =
      last.endsWith(',') &&
      indentOf(last) === indentOf(line) &&
      !CLOSER.test(last) &&
      !/^at: |[{[+]$/.test(entry);
    const closes = CLOSER.test(line) && indentOf(last) > indentOf(line);
    if ((follows || closes) && last.length + 1 + entry.length <= FILL)
      lines[lines.length - 1] = `${last} ${entry}`;
    else lines.push(line);
  }
  return lines.join('\n');
}

function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}
