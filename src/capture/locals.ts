/** What is shown of code that has no tree: the variables that V8 lists for the frame, and no claim about their keys. */
import { LIMITS } from '../resources/limits';
import type { Range } from '../text/range';
import { word, type Script } from './script';
import type { Mention, Site } from './site';

/** How far to each side of a place its line is read, in characters. */
const NEAR = 300;
/** Some of them will be functions, which are not shown. */
const MOST_NAMES = LIMITS.values * 4;

/** `range` is that of the paused function. Those of the line come first. */
export function siteOfLocals(script: Script, locals: string[], offset: number, range: Range): Site {
  const { text } = script.file;
  const onLine = new Set(wordsNear(script, offset));
  // The locals of a bundle's top level are those of all its modules.
  const isTopLevel = range.start === 0;
  const names = [
    ...locals.filter((name) => onLine.has(name)),
    ...(isTopLevel ? [] : locals.filter((name) => !onLine.has(name))),
  ];
  const body = text.slice(range.start, range.end);
  const mentions = names.slice(0, MOST_NAMES).flatMap((name): Mention[] => {
    const whole = String.raw`(?<![\w$.])${name.replaceAll('$', '\\$')}(?![\w$])`;
    const first = body.search(new RegExp(whole));
    if (first < 0 || script.nameOf(name, range.start + first) !== name) return [];
    const origins = possibleOrigins(body, whole);
    return [{ variable: name, name, keys: [], origins, isCalled: false, failing: false, isKept: false }];
  });
  return { mentions, lines: script.placesAt(offset) };
}

function wordsNear(script: Script, offset: number): string[] {
  const { start, end } = script.lineAround(offset);
  return (
    script.file.text.slice(Math.max(start, offset - NEAR), Math.min(end, offset + NEAR)).match(word()) ?? []
  );
}

/**
 * The words wherever a name seems to be given a value: `name = …`, `name of …` and `{ key: name } = …`. They serve only
 * to mask, so one too many does no harm. `name` is a regular expression.
 */
function possibleOrigins(body: string, name: string): string[] {
  const given = new RegExp(String.raw`${name}(?:[^;()=]{0,${NEAR}}=(?![=>])|\s+of\b)[^;]{0,${NEAR}}`, 'g');
  const renamed = new RegExp(String.raw`${name}(?<=([\w$]{1,${NEAR}})['"]?: ?[\w$]+)`, 'g');
  const sources = Array.from(body.matchAll(given), ([statement]) => statement.match(word()) ?? []);
  const keys = Array.from(body.matchAll(renamed), ([, key]) => key ?? []);
  return [...new Set([...sources, ...keys].flat())];
}
