import { LIMITS } from '../resources/limits';
import { quotedLine } from '../excerpt/quoted-line';
import { visible } from '../text/escapes';
import { counted, cut } from '../text/wording';
import type { ThemeLocation } from './model';

export interface ThemeProblem extends ThemeLocation {
  message: string;
}

/** A fault in one selector, query or value. Whoever knows where it was written makes it a problem. */
export class Mistake extends Error {}

/** Every mistake in a theme or a style, at once. */
export class ThemeError extends Error {
  override name = 'ThemeError';
  declare readonly problems: readonly ThemeProblem[];

  constructor(problems: readonly ThemeProblem[]) {
    const listed = problems.slice(0, LIMITS.themeProblems).map(describe);
    if (problems.length > LIMITS.themeProblems)
      listed.push(`... and ${problems.length - LIMITS.themeProblems} more`);
    super([`${counted(problems.length, 'problem')} in the theme`, ...listed].join('\n\n'));
    // Not enumerable, so that printing the error lists them once.
    Object.defineProperty(this, 'problems', { value: problems });
  }
}

function describe({ message, file, line, col = 1, source, selector, property }: ThemeProblem): string {
  const where =
    line === undefined
      ? [file, selector, property && `{ ${property} }`].filter(Boolean).join(' ')
      : `${file}:${line}:${col}`;
  const headline = visible(`${where && `${cut(where, 1000)}: `}${cut(message, 1000)}`).replace(/\s/g, ' ');
  if (source === undefined || line === undefined) return headline;
  return `${headline}\n${quotedLine(source, line, col)}`;
}
