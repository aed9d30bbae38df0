/** Reads V8's message for a text that `JSON.parse` refused, and finds the place that it means. */
import { firstFault } from './first-fault';

export interface Refusal {
  /** The file that Node's loaders name before V8's words. */
  path?: string;
  reason: string;
  /** An offset from 0. */
  position?: number | 'end';
  quote?: Quote;
}

interface Quote {
  token: string;
  text: string;
  cutBefore: boolean;
  cutAfter: boolean;
}

/** A text, or a part of one, with the offset of its fault. */
export interface FaultInText {
  text: string;
  at: number;
}

/** V8 quotes this many characters on each side of the token. */
const CONTEXT = 10;
const LONGEST_MESSAGE = 5000;

const FILE = /^((?:\/|[A-Za-z]:\\|\\\\).*?\.json): /;
const QUOTING = /^Unexpected token '(.)', (\.{3})?"(.{1,40})"(\.{3})? is not valid JSON$/s;
const COUNTING = /^[A-Z].* (?:in|after) JSON at position (\d+)(?: \(line \d+ column \d+\))?$/;
const NO_TEXT = /^"(?:undefined|\[object Object\])" is not valid JSON$/;

export function refusalIn(message: string): Refusal | undefined {
  if (message.length > LONGEST_MESSAGE || !message.includes(' JSON')) return undefined;
  const [prefix = '', path] = FILE.exec(message) ?? [];
  const reason = message.slice(prefix.length);
  if (reason === 'Unexpected end of JSON input') return { path, reason, position: 'end' };
  if (NO_TEXT.test(reason)) return { path, reason };
  const [, token, before, text, after] = QUOTING.exec(reason) ?? [];
  if (token && text) return { path, reason, quote: { token, text, cutBefore: !!before, cutAfter: !!after } };
  const position = COUNTING.exec(reason)?.[1];
  return position === undefined ? undefined : { path, reason, position: Number(position) };
}

/** The place in a whole text, if that text fails just as the message says. */
export function placeIn(text: string, { position, quote }: Refusal): FaultInText | undefined {
  const at = firstFault(text);
  if (at === undefined) return undefined;
  if (!quote) return at === (position === 'end' ? text.length : position) ? { text, at } : undefined;
  const quoted = text.slice(quote.cutBefore ? at - CONTEXT : 0, quote.cutAfter ? at + CONTEXT : undefined);
  return text[at] === quote.token && quoted === quote.text ? { text, at } : undefined;
}

/** The place in what the message itself quotes. */
export function placeInQuote({ quote }: Refusal): FaultInText | undefined {
  if (!quote) return undefined;
  const { token, text, cutBefore } = quote;
  const at = cutBefore ? CONTEXT : firstFault(text);
  return at !== undefined && text[at] === token ? { text, at } : undefined;
}
