import { argumentsAfter, isWord, operandBefore, operandStartingAt } from '../../syntax/operands';
import type { Frame } from '../../trace/model';
import type { Explainer } from '../explainer';
import { functionsAround, isAsync } from '../names/bindings';
import { writesImports } from '../names/module-style';
import { originOf, type Origin } from '../names/origins';
import { after, findName, lineOf, outlineAt, type Outline } from '../names/outline';
import { meantMember } from '../../text/slips';

const READ = /^Cannot read properties of undefined \(reading '(.{1,100})'\)$/;
const USED =
  /^(.{0,500}\.)?([\w$#]{1,100}) is not (a function$|a function or its return value is not |(?:async )?iterable)/;
const UNNAMED = /^(?:object|\(intermediate value\)|undefined) is not iterable/;
const LONGEST_CALLEE = 40;

export const missingAwait: Explainer = {
  name: 'missing-await',
  explain({ kind, message, trace: [frame] }, surroundings) {
    if (kind !== 'TypeError' || ![READ, USED, UNNAMED].some((pattern) => pattern.test(message)))
      return undefined;
    const outline = outlineAt(frame, surroundings);
    const call = outline && unawaited(outline, message);
    const hint = call !== undefined && advice(outline!, call, frame!);
    return hint ? { hints: [hint] } : undefined;
  },
};

/** The `(` of the call whose promise was taken for its result. */
function unawaited(outline: Outline, message: string): number | undefined {
  const { code, at, text } = outline;
  const callOf = (last: number | undefined, ...kinds: Origin['is'][]): number | undefined => {
    const origin = last === undefined ? undefined : originOf(outline, last);
    return origin && 'call' in origin && kinds.includes(origin.is) ? origin.call : undefined;
  };
  /** An operand that is awaited before it is iterated is no promise by then. */
  const iterated = (last: number): number | undefined =>
    isWord(code, (operandBefore(code, last + 1)?.first ?? 0) - 1, 'await')
      ? callOf(last, 'lost')
      : callOf(last, 'promise', 'lost');

  const key = READ.exec(message)?.[1];
  if (key !== undefined) {
    // After a call, V8 points at the dot and not at the name.
    const dot = text(at) === '.' ? at : at - 1;
    const access = text(at) === '[' ? at : text(dot) === '.' && text(dot + 1) === key ? dot : undefined;
    return access === undefined ? undefined : callOf(operandBefore(code, access)?.last, 'lost');
  }
  if (UNNAMED.test(message)) {
    const value =
      text(at) === '[' && text(after(outline, at)) === '='
        ? operandStartingAt(code, after(outline, at) + 1)
        : undefined;
    return value && iterated(value.last);
  }
  const [, receiver, name, fault] = USED.exec(message)!;
  const use = findName(outline, name!, receiver !== undefined);
  if (use === undefined) return undefined;
  if (fault!.endsWith('iterable')) return iterated(use);
  // A misspelt `then` is another mistake.
  const misspelt = !(name! in String.prototype) && meantMember(name!, ['then', 'catch', 'finally'], true);
  const method = misspelt ? undefined : callOf(use, 'lost');
  const open = argumentsAfter(code, use);
  return (
    method ?? (fault === 'a function' || open === undefined ? undefined : iterated(after(outline, open) - 1))
  );
}

function advice(outline: Outline, call: number, frame: Frame): string | undefined {
  const { code, text } = outline;
  const callee = operandBefore(code, call);
  if (!callee) return undefined;
  const whole = code
    .slice(callee.first, callee.last + 1)
    .map((token) => token.text)
    .join('');
  const name = /^[\w$#.]+$/.test(whole) && whole.length <= LONGEST_CALLEE ? whole : text(callee.last);
  if (!/^[\w$#.]+$/.test(name)) return undefined;
  const shown = `${isWord(code, callee.first - 1, 'new') ? 'new ' : ''}${name}(${text(call + 1) === ')' ? '' : '...'})`;
  const where = `on line ${lineOf(outline, callee.last)}`;
  const [around] = functionsAround(outline, call);
  const mayAwait = around
    ? isAsync(outline, around.from) || text(around.from - 3) === 'async'
    : writesImports(outline, frame);
  const proviso = mayAwait ? '' : around ? ', and make the function async' : ', inside an async function';
  const chained = /^(?:\??\.|\[)$/.test(text(after(outline, call)));
  return `${shown} gives a promise. ${chained ? `Write "(await ${shown})"` : 'Put "await" before it'} ${where}${proviso}.`;
}
