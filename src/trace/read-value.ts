/** One thrown value as a parsed error, without the errors that hang off it. */
import { inspect } from 'node:util';
import { LIMITS } from '../limits';
import { withoutColors } from '../text/escapes';
import { cut } from '../text/wording';
import { readAssertion } from './assertion';
import { parseCallSite, type CallSite } from './call-site';
import { className, isError, ownKeys, unreadable } from './contents';
import { mirrorFields, mirrorValue, printCopy } from './mirror';
import type { Frame, ParsedError } from './model';
import { safeText, type Secrets } from './secrets';
import { isStack, siteAbove, splitStack } from './stack-text';

export interface ReadOptions {
  secrets: Secrets;
  toFrame(site: CallSite): Frame;
  /** An error's stack, which is not its `stack` where that has been rewritten. */
  stackOf(error: object): unknown;
  /** Whether a thrown string is put in quotes, which tells `'42'` from `42`. */
  quoteStrings: boolean;
}

/** About thirty lines of eighty columns. */
const SCREENFUL = 2400;

/** A field's value, or a note in its place when reading it throws. */
export function field(owner: object, key: string): unknown {
  try {
    return (owner as Record<string, unknown>)[key];
  } catch (thrown) {
    return unreadable(thrown);
  }
}

/** An error, or an object that stands for one, such as an error that has been through JSON. */
export function isErrorLike(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  try {
    const { message, stack, kind } = isError(value) ? { message: '' } : (value as Record<string, unknown>);
    return (
      typeof message === 'string' ||
      typeof stack === 'string' ||
      (typeof kind === 'string' && ownKeys(value).length === 1)
    );
  } catch {
    return false;
  }
}

export function emptyError(value: unknown, kind: string, message: string): ParsedError {
  const parsed = { kind, message, wrapper: '', trace: [], properties: {}, errors: [] };
  return Object.defineProperty(parsed, 'error', { value }) as unknown as ParsedError;
}

/** Anything that is not an error: a stack as text, or a value to inspect. */
export function readOther(value: unknown, options: ReadOptions): ParsedError {
  const { secrets } = options;
  if (typeof value !== 'string')
    return emptyError(value, 'Error', cut(inspected(value, secrets), LIMITS.message));
  if (isStack(value)) return readError({ stack: value }, [], options, value);
  const text = safeText(value, secrets, LIMITS.message);
  return emptyError(value, 'Error', options.quoteStrings && !text.includes('\n') ? `'${text}'` : text);
}

/** `taken` names the fields that are shown as errors of their own. */
export function readError(
  error: object,
  taken: string[],
  options: ReadOptions,
  thrown: unknown = error,
): ParsedError {
  const { secrets } = options;
  const [name, message, wrapper, code] = ['name', 'message', 'wrapper', 'code'].map((key) =>
    field(error, key),
  );
  const text = typeof message === 'string' ? message : message == null ? '' : inspected(message, secrets);
  const parsed = emptyError(thrown, 'Error', safeText(text, secrets, LIMITS.message));
  const shown = [...taken, 'message'];
  const take = (key: string, value: string): string => {
    shown.push(key);
    return safeText(value, secrets, LIMITS.propertyString);
  };

  const stack = options.stackOf(error);
  if (typeof stack === 'string') {
    shown.push('stack');
    readStack(parsed, stack, typeof name === 'string' ? name : undefined, text, options);
  }
  attempt(parsed, secrets, () => {
    const kind = isError(error) || !Object.hasOwn(error, 'kind') ? undefined : field(error, 'kind');
    const ofClass = className(error);
    if (typeof kind === 'string') parsed.kind = take('kind', kind);
    else if (typeof name === 'string' && name !== '' && name !== 'Error') parsed.kind = take('name', name);
    else if (ofClass !== 'Object' && ofClass !== 'Error') parsed.kind = cut(ofClass, LIMITS.propertyString);
    if (name === 'Error') shown.push('name');
  });
  if (typeof wrapper === 'string' && 'wrapper' in error) parsed.wrapper = take('wrapper', wrapper);
  if (typeof code === 'number') parsed.code = code;
  if (typeof code === 'string') parsed.code = safeText(code, secrets, LIMITS.propertyString);
  attempt(parsed, secrets, () => readProperties(parsed, error, shown, secrets));
  attempt(parsed, secrets, () => readAssertion(parsed, error, secrets));
  attempt(parsed, secrets, () => readInspector(parsed, error, secrets));
  return parsed;
}

/** A part that cannot be read costs that part alone. */
function attempt(parsed: ParsedError, secrets: Secrets, read: () => void): void {
  try {
    read();
  } catch (thrown) {
    parsed.notices = [
      ...new Set([...(parsed.notices ?? []), `Part of this error is ${secrets.mask(unreadable(thrown))}`]),
    ];
  }
}

function readStack(
  parsed: ParsedError,
  stack: string,
  name: string | undefined,
  message: string,
  options: ReadOptions,
): void {
  const { secrets, toFrame } = options;
  const { header, preamble, lines } = splitStack(stack, name ?? 'Error', message);
  const masked = secrets.mask(stack);
  const mask = masked === stack ? (text: string): string => text : secrets.mask;
  parsed.trace = lines.map((line) => toFrame(parseCallSite(cut(mask(line), LIMITS.frameLine))));
  if (header) {
    if (message === '' || name === undefined)
      parsed.kind = safeText(header.name, secrets, LIMITS.propertyString);
    // A stack that is only text has its code nowhere else.
    if (header.code && message === '')
      parsed.properties.code = parsed.code = safeText(header.code, secrets, LIMITS.propertyString);
    if (message === '') parsed.message = safeText(header.message, secrets, LIMITS.message);
  }
  // The header puts a name before the message, which can hide that a line starts with a secret's key.
  const written = message || (header?.message ?? '');
  const differs = written.length <= LIMITS.message && parsed.message !== written;
  parsed.stack = cut(
    differs ? secrets.mask(stack.replace(written, () => parsed.message)) : masked,
    2 * LIMITS.message,
  );
  if (preamble === '') return;
  parsed.preamble = safeText(preamble, secrets, LIMITS.message);
  const site = siteAbove(parsed.preamble);
  if (site) parsed.site = toFrame(site);
}

function readProperties(parsed: ParsedError, error: object, shown: string[], secrets: Secrets): void {
  const keys = ownKeys(error).filter((key) => typeof key !== 'string' || !shown.includes(key));
  // Node lists these even where they are not enumerable.
  keys.push(
    ...['cause', 'errors'].filter(
      (key) =>
        Object.hasOwn(error, key) &&
        !shown.includes(key) &&
        !keys.includes(key) &&
        field(error, key) !== undefined,
    ),
  );
  if (keys.length === 0) return;
  if (keys.length > LIMITS.properties) parsed.omitted = { properties: keys.length - LIMITS.properties };
  const limits = { secrets, depth: LIMITS.propertyDepth, size: SCREENFUL };
  parsed.properties = {
    ...parsed.properties,
    ...mirrorFields(error, keys.slice(0, LIMITS.properties), limits),
  };
}

/** What an error's own inspector says, which is what Node would print for it. */
function readInspector(parsed: ParsedError, error: object, secrets: Secrets): void {
  if (!hasOwnInspector(error)) return;
  const text = withoutColors(inspect(error, { depth: 1 }))
    .replace(String(field(error, 'stack')), '')
    .trim();
  // One that hands the error back to Node, or prints frames in its own way, adds nothing to the trace and fields.
  if (!/^\{|^$|\n {4}at /.test(text)) parsed.preamble ??= safeText(text, secrets, LIMITS.propertyString);
}

/** Node's own errors have inspectors too, which only tidy what we show anyway. */
export function hasOwnInspector(error: object): boolean {
  if (typeof (error as Record<symbol, unknown>)[inspect.custom] !== 'function') return false;
  const nodes = /^ERR_\w+ (?:Assertion|System)Error$/.test(
    `${String(field(error, 'code'))} ${String(field(error, 'name'))}`,
  );
  return !nodes && Object.prototype.toString.call(error) !== '[object DOMException]';
}

function inspected(value: unknown, secrets: Secrets): string {
  const copy = mirrorValue(value, { secrets, depth: LIMITS.propertyDepth + 1, size: SCREENFUL });
  return printCopy(copy);
}
