import { extentOf } from './gap';

/** `1 frame`, `2 frames`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

/** The first `limit` characters, followed by how many were cut. */
export function cut(text: string, limit: number): string {
  if (text.length <= limit) return text;
  const end = characterStart(text, limit);
  return `${text.slice(0, end)}... ${counted(text.length - end, 'more character')}`;
}

/** The first and last `lines` lines, within `limit` characters, with a count in place of the middle. */
export function bothEnds(text: string, lines: number, limit: number): string {
  let [head, tail] = [-1, text.length];
  for (let line = 0; line < lines && head < tail; line++) {
    head = text.indexOf('\n', head + 1);
    tail = head < 0 ? -1 : text.lastIndexOf('\n', tail - 1);
  }
  if (head >= 0 && head < tail && head <= limit / 2 && text.length - tail <= limit / 2) {
    const between = extentOf(text.slice(head, tail)).breaks;
    return `${text.slice(0, head)}\n... ${counted(between, 'more line')}${text.slice(tail)}`;
  }
  if (text.length <= limit && head >= tail) return text;
  const parted = head >= 0 && head < tail;
  const end = characterStart(text, Math.min(limit / 2, parted ? head : Infinity));
  const start = characterStart(text, Math.max(text.length - limit / 2, parted ? tail : 0, end));
  const { characters } = extentOf(text.slice(end, start));
  return `${text.slice(0, end)}... ${counted(characters, 'more character')} ...${text.slice(start)}`;
}

/** `index`, or the place before it where it falls inside a surrogate pair. */
export function characterStart(text: string, index: number): number {
  return index > 0 && (text.charCodeAt(index) & 0xfc00) === 0xdc00 ? index - 1 : index;
}

/** What went wrong, in one line, from anything that was thrown. */
export function reasonOf(thrown: unknown): string {
  try {
    const reason = String((thrown as Error | undefined)?.message ?? thrown);
    return cut(reason.split('\n', 1)[0] ?? '', 300);
  } catch {
    return 'an unreadable value was thrown';
  }
}
