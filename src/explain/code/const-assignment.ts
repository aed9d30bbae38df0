/** V8 says "Assignment to constant variable", and not to which. */
import { declarationOf } from '../../syntax/bindings';
import type { Code } from '../../syntax/tokens';
import { groupEnd, isAssignment, isDot } from '../../syntax/operands';
import type { Explainer } from '../explainer';
import { failingPlace, labelled } from './failing-place';

const STEP = /^(?:\+\+|--)$/;

export const constAssignment: Explainer = {
  name: 'const assignment',
  explain(parsed, surroundings) {
    const applies = parsed.kind === 'TypeError' && parsed.message === 'Assignment to constant variable.';
    const place = applies && failingPlace(parsed, surroundings);
    if (!place) return undefined;
    const { code, at } = place;
    const near =
      code[at]!.kind === 'word' ? [at, at + 1] : isAssignment(code, at) ? [at - 1] : [at + 1, at - 1];
    const target = near.find((index) => isAssigned(code, index));
    const declared = target === undefined ? undefined : declarationOf(code, target);
    if (!declared || declared.at === target || !/^(?:const|import)$/.test(declared.keyword)) return undefined;
    const origin = declared.keyword === 'const' ? 'is declared as a const here' : 'is imported here';
    return labelled(place, [target!, 'cannot be assigned'], [declared.at, origin]);
  },
};

function isAssigned(code: Code, at: number): boolean {
  if (code[at]?.kind !== 'word' || isDot(code, at - 1)) return false;
  const [before, after] = [code[at - 1]?.text ?? '', code[at + 1]?.text ?? ''];
  if (isAssignment(code, at + 1) || STEP.test(before) || STEP.test(after)) return true;
  if (before === '(' && (after === 'of' || after === 'in')) return true;
  const { parent } = code[at];
  const inPattern = /^[[{]$/.test(code[parent]?.text ?? '') && code[groupEnd(code, parent) + 1]?.text === '=';
  return inPattern && /^[,\]}]$/.test(after);
}
