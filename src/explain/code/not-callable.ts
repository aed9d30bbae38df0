/** "is not a function" and "is not a constructor": the whole callee, or the callback that a built-in was given. */
import type { Code, Span } from '../../syntax/tokens';
import {
  argumentsAfter,
  isWord,
  operandBefore,
  operandEndingAt,
  operandStartingAt,
} from '../../syntax/operands';
import { argumentOfBuiltIn } from './built-in-argument';
import type { Explainer } from '../explainer';
import { failingPlace, labelled } from './failing-place';
import { isPrintedAs } from './printed-expression';

const MESSAGE = /^(.+) (is not a (function|constructor))$/;
const TAKES_CALLBACK =
  /^Array\.(?:map|flatMap|filter|forEach|some|every|find(?:Last)?(?:Index)?|reduce(?:Right)?)$|^(?:Map|Set)\.forEach$/;

export const notCallable: Explainer = {
  name: 'not callable',
  explain(parsed, surroundings) {
    const [, printed, text = '', wanted] =
      (parsed.kind === 'TypeError' && MESSAGE.exec(parsed.message)) || [];
    if (!printed) return undefined;
    const place = failingPlace(parsed, surroundings);
    if (!place) return argumentOfBuiltIn(parsed, surroundings, TAKES_CALLBACK, text);
    const callees =
      wanted === 'function' ? calledNear(place.code, place.at) : [constructedAt(place.code, place.at)];
    const callee = callees.find((span) => span && isPrintedAs(place, span, printed));
    return callee && labelled(place, [callee, text]);
  },
};

function constructedAt(code: Code, at: number): Span | undefined {
  const keyword = isWord(code, at, 'new') ? at : at + 1;
  return isWord(code, keyword, 'new') ? operandStartingAt(code, keyword + 1, false) : undefined;
}

/** V8 points at the callee's last name, or else at its bracket. A map can move that to the callee's start. */
function calledNear(code: Code, at: number): (Span | undefined)[] {
  const endingAt = (last: number): Span | undefined =>
    argumentsAfter(code, last) !== undefined || code[last + 1]?.text[0] === '`'
      ? operandEndingAt(code, last)
      : undefined;
  return [
    /^[(`]/.test(code[at]!.text) ? operandBefore(code, at) : undefined,
    endingAt(at),
    endingAt(operandStartingAt(code, at, false)?.last ?? at),
    // The key of `a[key]()`.
    code[at + 1]?.text === ']' ? endingAt(at + 1) : undefined,
  ];
}
