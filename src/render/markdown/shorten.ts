/** Keeps a report small enough to paste. Each cut leaves a count. */
import { LIMITS } from '../../resources/limits';
import { counted } from '../../text/wording';

export function shortLine(line: string): string {
  if (line.length <= LIMITS.markdownLine) return line;
  const kept = line.slice(0, LIMITS.markdownLine).replace(/[\ud800-\udbff]$/, '');
  return `${kept}... ${counted(line.length - kept.length, 'more character')}`;
}

/** Keeps both ends, since a child's output says what failed at its end. */
export function shortListing(all: string[]): string[] {
  const lines = all.map(shortLine);
  const head = fitting(lines, LIMITS.markdownListing / 2);
  const tail = fitting(lines.slice(head).reverse(), LIMITS.markdownListing / 2);
  const cut = lines.length - head - tail;
  if (cut === 0) return lines;
  return [...lines.slice(0, head), `... ${counted(cut, 'more line')}`, ...lines.slice(head + cut)];
}

/** How many of the first texts fit in so many characters, with a newline after each. */
export function fitting(texts: string[], room: number): number {
  let left = room;
  const over = texts.findIndex(({ length }) => (left -= length + 1) < 0);
  return over < 0 ? texts.length : over;
}
