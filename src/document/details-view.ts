/** The parts of an explanation, in the order in which they print. Its facts stand among the fields. */
import { posix } from 'node:path';
import type { Excerpt } from '../excerpt/excerpt';
import { cellWidth } from '../text/cells';
import { visible, withoutColors } from '../text/escapes';
import { normalisePath } from '../trace/call-site';
import type { Details, Problem, Snippet } from '../trace/details';
import { startsWithPath } from '../trace/frame';
import type { Frame } from '../trace/model';
import { element, type Element } from './element';
import { sourceView } from './source-view';
import { limitView } from './trace-view';

/** A snippet as it is to be drawn, with the place of its primary label. */
export interface PlacedSnippet {
  excerpt: Excerpt | undefined;
  place: string;
  href: string | undefined;
}

/** One long path must not push every message off the screen. In cells. */
const WIDEST_PATH = 32;

export function problemsView(problems: Problem[], omitted = 0): Element {
  const paths = problems.map(({ path }) => visible(withoutColors(String(path))).replace(/[\t\n]/g, ' '));
  const column = Math.max(0, ...paths.map(cellWidth).filter((width) => width <= WIDEST_PATH));
  const rows = problems.map(({ message }, at) => {
    const path = paths[at]!;
    const padded = path + ' '.repeat(Math.max(0, column - cellWidth(path)) + 2);
    return element('problem', [
      ...(column > 0 || path ? [element('path', [padded])] : []),
      element('message', [String(message)]),
    ]);
  });
  return element('problems', omitted > 0 ? [...rows, limitView(omitted, 'problem')] : rows);
}

/** A snippet goes by its name, else by its path, and a text with neither has no heading. */
export function placed(
  { path, name, labels }: Snippet,
  excerpt: Excerpt | undefined,
  cwd: string,
  linkTo: (place: Pick<Frame, 'path' | 'line' | 'col'>) => string | undefined,
): PlacedSnippet {
  const start = (labels.find(({ primary }) => primary) ?? labels[0])?.start;
  const { line, col }: Pick<Frame, 'line' | 'col'> = excerpt ?? (typeof start === 'object' ? start : {});
  const normal = path === undefined ? undefined : normalisePath(path);
  const title = name ?? (normal && startsWithPath(normal, `${cwd}/`) ? normal.slice(cwd.length + 1) : normal);
  const absolute =
    normal === undefined || /^(?:\/|[\w+.-]+:)/.test(normal) ? normal : posix.join(cwd, normal);
  return {
    excerpt,
    place: title ? [title, line, col].filter((part) => part !== undefined).join(':') : '',
    href: linkTo({ path: absolute, line, col }),
  };
}

/** Where the text cannot be had, the labels' words are all that can be drawn. */
export function snippetView({ labels }: Snippet, { excerpt, place, href }: PlacedSnippet): Element {
  const heading = place === '' ? [] : [element('place', [place], href === undefined ? undefined : { href })];
  const notes = labels.flatMap(({ text }) =>
    text ? [element('problem', [element('message', [text])])] : [],
  );
  const body = excerpt ? [sourceView(excerpt)] : notes.length > 0 ? [element('problems', notes)] : [];
  return element('snippet', [...heading, ...body]);
}

export function adviceView({ hints = [], url }: Details): Element[] {
  const views = hints
    .map(String)
    .map((hint) =>
      element('hint', [hint], hint.startsWith('Did you mean') ? { suggestion: 'true' } : undefined),
    );
  if (url) views.push(element('docs', [String(url)], /^https?:\/\//i.test(url) ? { href: url } : undefined));
  return views;
}
