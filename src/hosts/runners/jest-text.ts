/** A failure's report, in the form of a stack that Jest prints as it is. */
import { stripVTControlCharacters } from 'node:util';
import { jestHasColors } from './jest-install';
import { reporter } from './session';

export interface Failure {
  /** What Jest is going to print. */
  printed: object;
  /** What was thrown. It differs for node:assert, whose error Jest replaces with a message of its own. */
  thrown: unknown;
  title?: string;
}

const INDENT = 4;
/** `expect.assertions(1)` and `.rejects` fail with no `matcherResult`. */
const MATCHER_HINT = /^expect(?:\.\w+)?\(/;

/** Jest takes all before the first frame for the message. It hides this frame, and has no code to show for it. */
const HIDDEN_FRAME = '\n    at <anonymous>:0:0';
const FRAME = /^([^\S\n]*)(?=at\s.*:\d*:\d*)/gm;
const WORD_JOINER = '\u2060';

export function stackForJest(failure: Failure): string {
  const message = assertionMessage(failure);
  const report = reporter().report(failure.thrown, {
    colors: jestHasColors(),
    width: process.stdout.columns ? process.stdout.columns - INDENT : undefined,
    omit: message === undefined ? [] : ['message', 'diff'],
  });
  const text = message === undefined ? report : `${message.trimEnd()}\n\n${report}`;
  // A message may quote a stack, whose first frame would end the report.
  return text.replace(FRAME, `$1${WORD_JOINER}`) + HIDDEN_FRAME;
}

/** Jest's own words for a failed assertion, which hold its diff. */
function assertionMessage({ printed, thrown }: Failure): string | undefined {
  const message: unknown = Object.getOwnPropertyDescriptor(printed, 'message')?.value;
  if (typeof message !== 'string') return undefined;
  if (printed !== thrown) return message.replace(/(?:\n+ +at .*)+\s*$/, '');
  return 'matcherResult' in printed || MATCHER_HINT.test(stripVTControlCharacters(message))
    ? message
    : undefined;
}
