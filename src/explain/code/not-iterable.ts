/** The value after `of`, `...`, `yield*` or `[a, b] =` that cannot be iterated. */
import type { Code, Span } from '../../syntax/tokens';
import { equalsAfter, expressionFrom, isWord, operandBefore, statementEnd } from '../../syntax/operands';
import { argumentOfBuiltIn } from './built-in-argument';
import type { Explainer } from '../explainer';
import { failingPlace, labelled } from './failing-place';
import { isPrintedAs } from './printed-expression';

const MESSAGE =
  /^(.+?) is not (a function or its return value is not )?((?:async )?iterable)(?: \(cannot read property .*\))?$/;
/** Where V8 has no expression to print, it describes the value. */
const DESCRIBED = /^(?:undefined|object|function|(?:object|number|boolean|bigint|symbol) \S+)$/;
const TAKES_ITERABLE =
  /^(?:new (?:Weak)?(?:Map|Set)|(?:Function|Array|Promise)\.(?:from|all|allSettled|any|race))$/;
/** How far before the column such a value may start, in tokens. */
const REACH = 200;

interface Iterated {
  /** The first token of the pattern, or the word before the value. */
  lead: number;
  value: Span;
}

export const notIterable: Explainer = {
  name: 'not iterable',
  explain(parsed, surroundings) {
    const [, printed, unsure, wanted] = (parsed.kind === 'TypeError' && MESSAGE.exec(parsed.message)) || [];
    if (!printed) return undefined;
    const text = unsure ? `is no call that returns an ${wanted}` : `is not ${wanted}`;
    const place = failingPlace(parsed, surroundings);
    if (!place) return argumentOfBuiltIn(parsed, surroundings, TAKES_ITERABLE, text);
    const { code, at } = place;
    const near = iteratedNear(code, at);
    const fits = DESCRIBED.test(printed)
      ? near.filter(
          ({ lead, value }) =>
            code[lead]!.text === '[' &&
            (lead === at || (at >= value.first && at <= value.last)) &&
            !holdsPattern(code, lead),
        )
      : near.filter(({ value }) => isPrintedAs(place, value, printed, false));
    const holding = fits.findLast(({ lead, value }) => lead <= at && at <= value.last);
    const found = holding ?? (fits.length === 1 ? fits[0] : undefined);
    return found && labelled(place, [found.value, text]);
  },
};

/** Those that hold the column, or follow it in its statement. */
function iteratedNear(code: Code, at: number): Iterated[] {
  const found: Iterated[] = [];
  const end = Math.min(statementEnd(code, at), at + REACH);
  for (let lead = Math.max(0, at - REACH); lead <= end; lead++) {
    const before = tokenBeforeValue(code, lead);
    const value = before === undefined ? undefined : expressionFrom(code, before + 1);
    if (value && value.last >= at) found.push({ lead, value });
  }
  return found;
}

function tokenBeforeValue(code: Code, lead: number): number | undefined {
  const { text, partner, parent } = code[lead]!;
  if (text === '...') return code[parent]?.text === '{' ? undefined : lead;
  if (isWord(code, lead, 'of')) return lead;
  if (isWord(code, lead, 'yield') && code[lead + 1]?.text === '*') return lead + 1;
  // What follows a parameter's `=` is only its default.
  const isPattern =
    text === '[' && partner && !operandBefore(code, lead) && !/^[(,]$/.test(code[lead - 1]?.text ?? '');
  return isPattern ? equalsAfter(code, partner) : undefined;
}

/** Then it may be an element of the value that failed. */
function holdsPattern(code: Code, open: number): boolean {
  return code.slice(open + 1, code[open]!.partner).some(({ text }) => text === '[');
}
