/** A note in the place of a huge text's middle. A later cut that takes in the note adds its counts to its own. */
export interface Extent {
  breaks: number;
  characters: number;
}

const NOTE = / \[(\d{1,12}) characters left out, with (\d{1,12}) line breaks\] /;

export function gapNote({ breaks, characters }: Extent): string {
  return ` [${characters} characters left out, with ${breaks} line breaks] `;
}

export function breaksIn(text: string): number {
  let breaks = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) breaks++;
  return breaks;
}

/** How much a text stands for. */
export function extentOf(text: string): Extent {
  const [note = '', characters = 0, breaks = 0] = NOTE.exec(text) ?? [];
  return {
    breaks: breaksIn(text) + Number(breaks),
    characters: text.length - note.length + Number(characters),
  };
}
