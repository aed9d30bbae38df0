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
