/** One thrown value as a parsed error, without the errors that hang off it. */
import { inspect } from 'node:util';
import { LIMITS } from '../resources/limits';
import { withoutColors } from '../text/escapes';
import { cut } from '../text/wording';
import { readAssertion, withoutAssertValues } from './assertion';
import { parseCallSite, type CallSite } from './call-site';
import { printedClassName } from '../inspect/contents';
import { isError, ownKeys } from '../inspect/properties';
import { unreadable } from '../inspect/placeholder';
import { DETAILS } from './details';
import { copyFields, copyValue, printCopy } from '../inspect/masked-copy';
import type { Frame, ParsedError } from './model';
import { safeText, type Secrets } from '../secrets/secrets';
import { siteAbove, splitStack, type Header } from './stack-text';
import { isPartial, surveyLimits, type Surveyor } from '../inspect/survey';
import { ELLIPSIS, indexOfWords, unsaid } from './unsaid';

export interface ReadOptions {
  secrets: Secrets;
  toFrame(site: CallSite): Frame;
  /** An error's stack, which is not its `stack` where that has been rewritten. */
  stackOf(error: object): unknown;
  /** Whether a thrown string is put in quotes, which tells `'42'` from `42`. */
  quoteStrings: boolean;
  /** Whether an object that a logger made of an error is read as that error. */
  readLogged: boolean;
}

/** An error as the tree of errors hands it over. */
export interface ErrorToRead {
  error: object;
  stack: unknown;
  /** Where the causes that were appended to the stack start, when they are shown as errors of their own. */
  stackEnd?: number;
  /** The fields that are shown as errors of their own. */
  taken?: string[];
  /** The value that `error` stands for. */
  thrown?: unknown;
}

const MOST_ANCESTORS = 20;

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

/** Anything that is neither an error nor a stack. */
export function readOther(value: unknown, options: ReadOptions): ParsedError {
  const { secrets } = options;
  if (typeof value !== 'string')
    return emptyError(value, 'Error', cut(inspected(value, secrets), LIMITS.message));
  const text = safeText(value, secrets, LIMITS.message);
  return emptyError(value, 'Error', options.quoteStrings && !text.includes('\n') ? `'${text}'` : text);
}

export function readError(toRead: ErrorToRead, options: ReadOptions, surveyor: Surveyor): ParsedError {
  const { error, stack, stackEnd, taken = [], thrown = error } = toRead;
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

  const title = typeof name === 'string' || typeof name === 'number' ? String(name) : undefined;
  let header: Header | undefined;
  if (typeof stack === 'string') {
    shown.push('stack');
    header = readStack(parsed, { stack, stackEnd, name: title, message: text }, options);
  }
  attempt(parsed, secrets, () => {
    const kind = isError(error) || !Object.hasOwn(error, 'kind') ? undefined : field(error, 'kind');
    const ofClass = printedClassName(error);
    if (typeof kind === 'string') parsed.kind = take('kind', kind);
    else if (title && title !== 'Error') parsed.kind = take('name', title);
    else if (ofClass !== 'Object' && ofClass !== 'Error') parsed.kind = cut(ofClass, LIMITS.propertyString);
    if (name === 'Error') shown.push('name');
  });
  if (typeof wrapper === 'string' && 'wrapper' in error) parsed.wrapper = take('wrapper', wrapper);
  if (typeof code === 'number') parsed.code = code;
  if (typeof code === 'string') parsed.code = safeText(code, secrets, LIMITS.propertyString);
  attempt(parsed, secrets, () => readProperties(parsed, error, shown, secrets, surveyor));
  attempt(parsed, secrets, () => readAssertion(parsed, error, secrets));
  attempt(parsed, secrets, () => readInspector(parsed, error, secrets));
  attempt(parsed, secrets, () => header && readHeader(parsed, error, header, text, secrets));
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
  { stack, stackEnd, name, message }: { stack: string; stackEnd?: number; name?: string; message: string },
  options: ReadOptions,
): Header | undefined {
  const { secrets, toFrame } = options;
  const { header, preamble, lines } = splitStack(stack.slice(0, stackEnd), name ?? 'Error', message);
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
  const written = header?.message ?? message;
  const safe = written.length <= LIMITS.message ? secrets.mask(written) : written;
  parsed.stack = cut(
    safe === written ? masked : secrets.mask(stack.replace(written, () => safe)),
    2 * LIMITS.message,
  );
  if (preamble === '') return header;
  const above = safeText(preamble, secrets, LIMITS.message);
  const site = siteAbove(above);
  if (site) parsed.site = toFrame(site);
  // A header whose name does not look like one. Any other text is a tool's own picture, and stays whole.
  const oddHeader = !header && !site && lines.length > 0 && preamble.endsWith(`: ${message}`);
  addPreamble(parsed, oddHeader ? unsaid(preamble, message, secrets) : above);
  return header;
}

/** Keeps what the stack's header says and the error no longer does, since either can be edited without the other. */
function readHeader(
  parsed: ParsedError,
  error: object,
  header: Header,
  message: string,
  secrets: Secrets,
): void {
  const same = message === '' || header.message === message;
  const text = same ? '' : asAssertion(unsaid(header.message, message, secrets), parsed, error, secrets);
  if (isNameShown(header, parsed, error)) return addPreamble(parsed, text);
  const name = safeText(header.written, secrets, LIMITS.propertyString);
  addPreamble(parsed, header.message === '' ? name : `${name}: ${text || ELLIPSIS}`);
}

/** An assertion's first message prints the values too, so it loses their secrets and its diff as the message does. */
function asAssertion(text: string, parsed: ParsedError, error: object, secrets: Secrets): string {
  const first = { ...emptyError(error, parsed.kind, text), code: parsed.code };
  readAssertion(first, error, secrets);
  return first.diff && first.code === 'ERR_ASSERTION' ? withoutAssertValues(first.message) : first.message;
}

/** The name of a class that the error extends tells nothing new: a stack is made before a constructor sets `name`. */
function isNameShown({ written, name, code }: Header, parsed: ParsedError, error: object): boolean {
  if (written === parsed.kind) return true;
  if (code !== undefined && code !== String(parsed.code)) return false;
  if (name === 'Error' || name === parsed.kind || indexOfWords(parsed.message, name) >= 0) return true;
  let owner: object | null = error;
  for (let step = 0; owner && step < MOST_ANCESTORS; step++) {
    if (field(owner, 'name') === name || printedClassName(owner) === name) return true;
    owner = Object.getPrototypeOf(owner) as object | null;
  }
  return false;
}

function addPreamble(parsed: ParsedError, text: string): void {
  if (text !== '') parsed.preamble = parsed.preamble ? `${parsed.preamble}\n${text}` : text;
}

function readProperties(
  parsed: ParsedError,
  error: object,
  shown: string[],
  secrets: Secrets,
  surveyor: Surveyor,
): void {
  const keys = ownKeys(error).filter((key) =>
    typeof key === 'string' ? !shown.includes(key) : key !== DETAILS,
  );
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
  const limits = { secrets, depth: LIMITS.propertyDepth, size: SCREENFUL, listings: surveyor.listings };
  parsed.properties = {
    ...parsed.properties,
    ...copyFields(error, keys.slice(0, LIMITS.properties), limits),
  };
  if (keys.length > LIMITS.properties || isPartial(parsed.properties))
    surveyor.survey(error, keys.slice(0, LIMITS.propertiesSurveyed));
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
  const copy = copyValue(value, { secrets, depth: LIMITS.propertyDepth + 1, size: SCREENFUL });
  if (isPartial(copy)) copyValue(value, surveyLimits(secrets));
  return printCopy(copy);
}
