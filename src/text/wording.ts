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

/** ` Did you mean "x"?` for the closest candidate, or nothing when none is close. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  if (word.length > 100) return '';
  let best: string | undefined;
  let least = Math.max(1, Math.floor(word.length / 3)) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= least) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < least) [best, least] = [candidate, distance];
  }
  return best === undefined ? '' : ` Did you mean "${best}"?`;
}

/** Insertions, deletions, replacements and swaps of neighbours that turn one word into the other. */
function editDistance(a: string, b: string): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const replace = previous[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(previous[j]! + 1, row[j - 1]! + 1, replace, swapped ? twoBack[j - 2]! + 1 : Infinity);
    }
    [twoBack, previous] = [previous, row];
  }
  return previous[b.length]!;
}
