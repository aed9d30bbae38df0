/** The places where an error keeps its cause: a field, or text at the end of its stack. */
import { LIMITS } from '../resources/limits';
import { withoutColors } from '../text/escapes';
import { isFrameLine } from './call-site';
import { isError } from '../inspect/properties';
import { field, type ReadOptions } from './read-value';
import { endOfHeader, namesAnError } from './stack-text';

export interface AppendedCause {
  stack: string;
  /** The text above the frames, where it names no error. */
  message?: string;
}

const CAUSED_BY = /\n[ \t]*caused by:(?=\s|$)/i;

/** VError and its forks have a `cause()` method, which returns one of these. Reading the field runs none of their code. */
const BEHIND_METHOD = ['jse_cause', 'we_cause'];

export function causeOf(error: object): { key: string; value: unknown } | undefined {
  const value = field(error, 'cause');
  if (typeof value !== 'function') return value == null ? undefined : { key: 'cause', value };
  return BEHIND_METHOD.map((key) => ({ key, value: field(error, key) })).find((kept) => isError(kept.value));
}

/** What follows each `Caused by:` in a stack, outermost first, and the offset of the first. */
export function appendedCauses(
  error: object,
  stack: unknown,
): { start: number; causes: AppendedCause[] } | undefined {
  if (typeof stack !== 'string' || !CAUSED_BY.test(stack)) return undefined;
  const from = endOfHeader(stack, textOf(error, 'name') || 'Error', textOf(error, 'message'));
  const [own = '', ...texts] = stack.slice(from).split(CAUSED_BY);
  const causes = texts.map((text) => withoutColors(text).trimEnd()).filter((text) => text !== '');
  return texts.length === 0 ? undefined : { start: from + own.length, causes: causes.map(appendedCause) };
}

/** Whether each line of the appended causes is one that the chain from `first` shows anyway. */
export function repeatsChain(causes: AppendedCause[], first: unknown, options: ReadOptions): boolean {
  const missing = new Set(causes.flatMap(({ stack }) => linesOf(stack)));
  let link = first;
  for (let depth = 0; link !== undefined && missing.size > 0 && depth < LIMITS.causes; depth++) {
    for (const text of spellingsOf(link, options)) for (const line of linesOf(text)) missing.delete(line);
    link = typeof link === 'object' && link !== null ? causeOf(link)?.value : undefined;
  }
  return missing.size === 0;
}

function appendedCause(text: string): AppendedCause {
  const stack = text.trimStart();
  const lines = stack.split('\n');
  if (namesAnError(lines[0]!)) return { stack };
  const first = lines.findIndex((line, index) => index > 0 && isFrameLine(line));
  return { stack, message: first < 0 ? stack : lines.slice(0, first).join('\n') };
}

/** The ways in which a program writes a cause into a stack. */
function spellingsOf(cause: unknown, { stackOf }: ReadOptions): string[] {
  if (typeof cause !== 'object' || cause === null) return [String(cause)];
  const [stack, message] = [stackOf(cause), textOf(cause, 'message')];
  return [typeof stack === 'string' ? stack : '', message, `${textOf(cause, 'name')}: ${message}`];
}

function textOf(error: object, key: string): string {
  const value = field(error, key);
  return typeof value === 'string' ? value : '';
}

function linesOf(text: string): string[] {
  return withoutColors(text)
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line !== '');
}
