/** For `const { name } = account.user`, V8 points into the pattern, and the value is at fault. */
import { equalsAfter, expressionFrom, groupEnd } from '../../syntax/operands';
import type { Explainer } from '../explainer';
import { failingPlace, labelled } from './failing-place';
import { isPrintedAs } from './printed-expression';

const MESSAGE = /^Cannot destructure (?:property '(.*?)' of )?'(.*)' as it is (undefined|null)\.$/;
const DECLARES = /^(?:const|let|var)$/;

export const nullishDestructuring: Explainer = {
  name: 'nullish destructuring',
  explain(parsed, surroundings) {
    const [, key, printed = '', value] = (parsed.kind === 'TypeError' && MESSAGE.exec(parsed.message)) || [];
    const place = value && failingPlace(parsed, surroundings);
    if (!place) return undefined;
    const { code, at } = place;
    const open = [at, at + 1, code[at]!.parent].find(
      (index) =>
        code[index]?.text === '{' &&
        (key === undefined || code[index + 1]?.text.replace(/^['"]|['"]$/g, '') === key),
    );
    if (open === undefined) return undefined;
    const pattern = { first: open, last: groupEnd(code, open) };
    const equals = equalsAfter(code, pattern.last);
    // With nothing to print, V8 names the value: the pattern is a parameter, or a loop's variable.
    if (equals === undefined)
      return (
        /^(?:undefined|object null|\.for)$/.test(printed) && labelled(place, [pattern, `is given ${value}`])
      );
    const source = expressionFrom(code, equals + 1);
    // What follows a parameter's `=` is only its default.
    const isCertain = DECLARES.test(code[open - 1]?.text ?? '') || !printed.startsWith('(');
    return (
      source && isCertain && isPrintedAs(place, source, printed) && labelled(place, [source, `is ${value}`])
    );
  },
};
