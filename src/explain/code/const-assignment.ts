/** V8 says "Assignment to constant variable", and not to which. */
import { holds } from '../../syntax/nodes';
import { writerOf } from '../../syntax/patterns';
import { bindingOf, isReference } from '../../syntax/scopes';
import type { Explainer } from '../explainer';
import { nodesAround } from '../trail/stack';
import { walkOf } from '../trail/walk';
import { failingPlace, labelled, sole } from './failing-place';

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
    return labelled(place, [target, 'cannot be assigned'], [identifier, origin]);
  },
};
