/** A thrown value with its causes, members and suppressed errors. */
import { LIMITS } from '../resources/limits';
import { cut } from '../text/wording';
import { appendedCauses, causeOf, repeatsChain, type AppendedCause } from './causes';
import { isError } from '../inspect/properties';
import { unreadable } from '../inspect/placeholder';
import type { ParsedError } from './model';
import { emptyError, field, isErrorLike, readError, readOther, type ReadOptions } from './read-value';
import { loggedError } from './serialised-error';
import { isStack } from './stack-text';
import { Surveyor } from '../inspect/survey';
import { noteUnheardEvent } from './unheard-event';

/** What a line costs to draw beside its text, in characters. */
const LINE_COST = 16;

export function readTree(value: unknown, options: ReadOptions): ParsedError {
  return new TreeReader(options).read(value, 0);
}

class TreeReader {
  readonly #options: ReadOptions;
  readonly #surveyor: Surveyor;
  readonly #seen = new Map<unknown, ParsedError>();
  /** The errors that hold the one being read. */
  readonly #open = new Set<unknown>();
  #errors = 0;
  #text = 0;

  constructor(options: ReadOptions) {
    this.#options = options;
    this.#surveyor = new Surveyor(options.secrets);
  }

  /** `depth` counts the causes above this one in its chain. */
  read(value: unknown, depth: number): ParsedError {
    this.#errors++;
    const earlier = this.#seen.get(value);
    if (earlier) {
      const standIn = emptyError(value, earlier.kind, cut(earlier.message.split('\n', 1)[0]!, 200));
      standIn.seen = this.#open.has(value) ? 'loop' : 'repeat';
      return standIn;
    }
    try {
      if (isErrorLike(value))
        return this.#readError((this.#options.readLogged && loggedError(value)) || value, depth, value);
      if (typeof value === 'string' && isStack(value)) return this.#readError({ stack: value }, depth, value);
      const parsed = this.#charge(readOther(value, this.#options));
      if (this.#open.size > 0) parsed.notAnError = true;
      return parsed;
    } catch (thrown) {
      return emptyError(value, 'Error', this.#options.secrets.mask(unreadable(thrown)));
    }
  }

  #readError(error: object, depth: number, thrown: unknown = error): ParsedError {
    const cause = causeOf(error);
    const stack = this.#options.stackOf(error);
    const appended = appendedCauses(error, stack);
    // An error has one cause, so a text that tells of some other stays among the lines of its trace.
    const lifted = appended && (!cause || repeatsChain(appended.causes, cause.value, this.#options));
    const members = membersOf(error);
    const suppresses = field(error, 'name') === 'SuppressedError' && Object.hasOwn(error, 'suppressed');
    const taken = [
      ...(cause ? [cause.key] : []),
      ...(members ? ['errors'] : []),
      ...(suppresses ? ['error', 'suppressed'] : []),
    ];
    const stackEnd = lifted ? appended.start : undefined;
    const parsed = this.#charge(
      readError({ error, stack, stackEnd, taken, thrown }, this.#options, this.#surveyor),
    );
    noteUnheardEvent(parsed);

    const identity = typeof thrown === 'string' ? error : thrown;
    this.#seen.set(identity, parsed);
    this.#open.add(identity);
    if (members) this.#readMembers(parsed, members);
    if (suppresses) this.#readSuppression(parsed, error);
    if (cause && this.#hasRoomForCause(depth)) parsed.cause = this.read(cause.value, depth + 1);
    else if (cause) parsed.omitted = { ...parsed.omitted, causes: chainLength(cause.value) };
    else if (appended) this.#readAppended(parsed, appended.causes, depth);
    this.#open.delete(identity);
    return parsed;
  }

  #readAppended(parsed: ParsedError, causes: AppendedCause[], depth: number): void {
    let last = parsed;
    for (const [index, error] of causes.entries()) {
      if (!this.#hasRoomForCause(depth + index)) {
        last.omitted = { ...last.omitted, causes: causes.length - index };
        return;
      }
      this.#errors++;
      last.cause = this.#charge(
        readError({ error, stack: error.stack, thrown: error.stack }, this.#options, this.#surveyor),
      );
      last = last.cause;
      if (error.message !== undefined) last.notAnError = true;
    }
  }

  #readMembers(parsed: ParsedError, members: unknown[]): void {
    const { length } = members;
    const { errors } = parsed;
    while (errors.length < Math.min(length, LIMITS.members) && this.#hasRoom(1)) {
      errors.push(this.read(field(members, String(errors.length)), 0));
    }
    if (errors.length < length) parsed.omitted = { ...parsed.omitted, errors: length - errors.length };
  }

  #readSuppression(parsed: ParsedError, error: object): void {
    if (!this.#hasRoom(2)) {
      parsed.omitted = { ...parsed.omitted, errors: (parsed.omitted?.errors ?? 0) + 2 };
      return;
    }
    // The second half's place is held while the first is read.
    this.#errors++;
    const thrown = this.read(field(error, 'error'), 0);
    this.#errors--;
    parsed.suppression = { error: thrown, suppressed: this.read(field(error, 'suppressed'), 0) };
  }

  #hasRoomForCause(depth: number): boolean {
    return depth < LIMITS.causes && this.#hasRoom(1);
  }

  #hasRoom(errors: number): boolean {
    return this.#errors + errors <= LIMITS.errors && this.#text < LIMITS.text;
  }

  #charge(parsed: ParsedError): ParsedError {
    const texts = [
      parsed.message,
      parsed.preamble,
      ...(parsed.diff ?? []).map(({ text }) => text),
      ...Object.values(parsed.properties),
    ];
    for (const text of texts) this.#text += typeof text === 'string' ? costOf(text) : 0;
    this.#text += LINE_COST * parsed.trace.length;
    return parsed;
  }
}

function costOf(text: string): number {
  let cost = text.length;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) cost += LINE_COST;
  return cost;
}

/** Validators keep plain records under `errors` too; those are a field, not members. */
function membersOf(error: object): unknown[] | undefined {
  const errors = field(error, 'errors');
  try {
    if (!Array.isArray(errors) || errors.length === 0) return undefined;
    const aggregate = error instanceof AggregateError || field(error, 'name') === 'AggregateError';
    const isMember = (item: unknown): boolean =>
      isError(item) || (isErrorLike(item) && typeof field(item, 'stack') === 'string');
    return aggregate || errors.slice(0, LIMITS.members).every(isMember) ? errors : undefined;
  } catch {
    return undefined;
  }
}

function chainLength(first: unknown): number {
  const chain = new Set<unknown>();
  for (
    let link = first;
    link !== undefined && link !== null && !chain.has(link) && chain.size < LIMITS.errorsCounted;
  ) {
    chain.add(link);
    link = typeof link === 'object' ? causeOf(link)?.value : undefined;
  }
  return chain.size;
}
