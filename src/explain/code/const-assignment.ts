/** V8 says "Assignment to constant variable", and not to which. */
import { closest, holds, startOf } from '../../syntax/nodes';
import { writerOf } from '../../syntax/patterns';
import { bindingOf, isReference } from '../../syntax/scopes';
import type { Explainer } from '../explainer';
import { nodesAround } from '../trail/stack';
import { walkOf } from '../trail/walk';
import { failingPlace, labelled, sole } from './failing-place';
import { fixesAt } from './node-fixes';

export const constAssignment: Explainer = {
  name: 'const assignment',
  explain(parsed, surroundings) {
    const applies = parsed.kind === 'TypeError' && parsed.message === 'Assignment to constant variable.';
    const place = applies && failingPlace(walkOf(parsed, surroundings));
    if (!place) return undefined;
    const targets = nodesAround(place)
      .filter(isReference)
      .filter((name) => writerOf(name) && /^(?:const|import)$/.test(bindingOf(name)?.kind ?? ''));
    const target =
      targets.find((name) => holds(name, place.offset)) ??
      sole(targets.filter((name) => holds(writerOf(name)!, place.offset))) ??
      sole(targets);
    if (!target) return undefined;
    const { kind, identifier } = bindingOf(target)!;
    const origin = kind === 'const' ? 'is declared as a const here' : 'is imported here';
    const marks = labelled(place, [target, 'cannot be assigned'], [identifier, origin]);
    const declaration = closest(identifier, ({ type }) => type === 'VariableDeclaration');
    if (declaration?.type !== 'VariableDeclaration' || declaration.kind !== 'const') return marks;
    const start = startOf(declaration);
    return {
      ...marks,
      hints: [`if ${target.name} is meant to change, declare it with "let".`],
      fixes: fixesAt(target, 'Change "const" to "let"', { start, end: start + 'const'.length, text: 'let' }),
    };
  },
};
