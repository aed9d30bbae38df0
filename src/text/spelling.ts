/** CPython's rule for "did you mean", with a swap of two neighbours as one edit, since that is the commonest slip. */
const EDIT = 2;
const CASE = 1;
/** Among this many, something is near anything. */
const TOO_MANY = 750;
const LONGEST = 100;

/** The one candidate that is near enough to have been meant. Of equals, the first. */
export function nearestName(word: string, candidates: Iterable<string>): string | undefined {
  const names = new Set(candidates);
  if (word.length > LONGEST || names.size >= TOO_MANY) return undefined;
  let best: string | undefined;
  let least = Infinity;
  for (const name of names) {
    const most = Math.min(Math.floor((word.length + name.length + 3) / 3), least - 1);
    if (name === word || EDIT * Math.abs(name.length - word.length) > most) continue;
    const cost = distance(word, name);
    if (cost <= most) [best, least] = [name, cost];
  }
  return best;
}

/** ` Did you mean "x"?`, to end a sentence with, or nothing when no candidate is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const name = nearestName(word, candidates);
  return name === undefined ? '' : ` Did you mean "${name}"?`;
}

function distance(a: string, b: string): number {
  const [lowerA, lowerB] = [a, b].map((text) => text.split('').map((unit) => unit.toLowerCase()));
  let twoBack: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index * EDIT);
  for (let i = 1; i <= a.length; i++) {
    const row = [i * EDIT];
    for (let j = 1; j <= b.length; j++) {
      const change = a[i - 1] === b[j - 1] ? 0 : lowerA![i - 1] === lowerB![j - 1] ? CASE : EDIT;
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        previous[j]! + EDIT,
        row[j - 1]! + EDIT,
        previous[j - 1]! + change,
        swapped ? twoBack[j - 2]! + EDIT : Infinity,
      );
    }
    [twoBack, previous] = [previous, row];
  }
  return previous[b.length]!;
}
