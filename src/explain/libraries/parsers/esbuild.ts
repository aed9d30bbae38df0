/** esbuild's message lists five errors at most. Its `errors` getter has them all, with their lines and notes. */
import { LIMITS } from '../../../resources/limits';
import { ELLIPSIS } from '../../../excerpt/glyphs';
import { counted } from '../../../text/wording';
import type { Label, Problem, Snippet } from '../../../trace/details';
import type { Explainer } from '../../explainer';
import { documentedAt, has, listAt, textAt } from '../../../inspect/properties';
import { messagesIn, type Location, type Message } from './esbuild-messages';

const HEADING = /^\w+ failed with \d+ errors?(?=:\n)/;
const LISTED_IN_MESSAGE = 5;
/** The errors after these take a line each. */
const MOST_DRAWN = 5;
/** A snippet needs a line for each one above its marks. */
const LAST_LINE_DRAWN = 100_000;

interface Mark {
  location: Location;
  text: string;
  primary: boolean;
}

export const esbuild: Explainer = {
  name: 'esbuild',
  explain({ error }) {
    if (!has(error, 'warnings') || !has(error, 'errors')) return undefined;
    const written = textAt(error, 'message') ?? '';
    const heading = HEADING.exec(written)?.[0];
    if (!heading) return undefined;
    const [all = [], warnings] = ['errors', 'warnings'].map((key) => listAt([documentedAt(error, key)], 0));
    const errors = messagesIn(all);
    if (!errors || written !== `${heading}:\n${listed(errors)}`) return undefined;

    const drawn = errors.filter(({ location }) => isDrawable(location)).slice(0, MOST_DRAWN);
    const unread = all.length - errors.length;
    const notes = errors.slice(0, MOST_DRAWN).flatMap(({ notes }) => notes);
    const advice = notes.flatMap(({ text, location }) => (location || !text ? [] : text));
    const warned = warnings && messagesIn(warnings)?.map(problemOf);
    return {
      summary: unread > 0 ? `${heading} (${counted(unread, 'is', 'are')} not listed)` : heading,
      problems: errors.filter((message) => !drawn.includes(message)).map(problemOf),
      facts: warned?.length ? { warnings: warned.map(asLine).join('\n') } : undefined,
      snippets: snippetsOf(drawn.flatMap(marksOf)),
      hints: [...new Set(advice)].slice(0, LIMITS.hints),
      covers: warned && warned.length === warnings?.length ? ['errors', 'warnings'] : ['errors'],
    };
  },
};

/** The list as esbuild writes it. A message that says anything else has been added to, and must stay. */
function listed(errors: Message[]): string {
  const lines = errors.slice(0, LISTED_IN_MESSAGE).map((message) => {
    const { location: at, text } = message;
    return at ? `${at.file}:${at.line}:${at.column}: ERROR: ${wordsOf(message)}` : `error: ${text}`;
  });
  return [...lines, ...(errors.length > LISTED_IN_MESSAGE ? ['...'] : [])].join('\n');
}

function wordsOf({ plugin, text }: Message): string {
  return plugin ? `[plugin: ${plugin}] ${text}` : text;
}

function problemOf(message: Message): Problem {
  const at = message.location;
  return { path: at ? `${at.file}:${at.line}:${at.from}` : '', message: wordsOf(message) };
}

function asLine({ path, message }: Problem): string {
  return path ? `${path}: ${message}` : message;
}

/** A plugin may give a place without its line. */
function isDrawable(at: Location | undefined): at is Location {
  return !!at?.lineText && Number.isInteger(at.line) && at.line >= 1 && at.line <= LAST_LINE_DRAWN;
}

function marksOf(message: Message): Mark[] {
  return [{ ...message, text: wordsOf(message) }, ...message.notes].flatMap(({ location, text }, index) => {
    if (!isDrawable(location)) return [];
    // A note ends in a colon because esbuild prints the line below it.
    const words = index === 0 ? text : text.replace(/:$/, '');
    const { suggestion } = location;
    const advice = words.includes(suggestion) ? '' : ` (try ${suggestion})`;
    return { location, text: words + advice, primary: index === 0 };
  });
}

function snippetsOf(marks: Mark[]): Snippet[] {
  const files = [...new Set(marks.map(({ location }) => location.file))];
  return files.map((file) => {
    const own = marks.filter(({ location }) => location.file === file);
    const labels = own.map(({ location: { line, from, to }, text, primary }): Label => {
      return { start: { line, col: from }, end: { line, col: to }, text, primary };
    });
    return { name: file, text: knownLines(own.map(({ location }) => location)), labels };
  });
}

/** The error has only the lines that it marks. An empty line in place of another would be a wrong one. */
function knownLines(locations: Location[]): string {
  const lines = new Array<string>(Math.max(...locations.map(({ line }) => line))).fill(ELLIPSIS);
  for (const { line, lineText } of locations) lines[line - 1] = lineText;
  return lines.join('\n');
}
