/** A name that is used before its `const`, `let` or `class` has run. */
import { bindingOf } from '../../syntax/scopes';
import type { Explainer } from '../explainer';
import { walkOf } from '../trail/walk';
import { earlyCall } from './early-call';
import { useAt } from './failing-name';
import { failingPlace, labelled } from './failing-place';
import { shadowedName } from './shadowed-name';

const MESSAGE = /^Cannot access '(\S+)' before initialization$/;

export const earlyUse: Explainer = {
  name: 'early use',
  explain(parsed, surroundings) {
    const name = parsed.kind === 'ReferenceError' ? MESSAGE.exec(parsed.message)?.[1] : undefined;
    if (!name) return undefined;
    const walk = walkOf(parsed, surroundings);
    const place = failingPlace(walk);
    if (!place) return undefined;
    // A bundler numbers a variable whose name is taken.
    const use = useAt(place, name, () => true) ?? useAt(place, name.replace(/\$?\d+$/, ''), () => true);
    if (!use) return undefined;
    const binding = bindingOf(use);
    if (!binding) return labelled(place, [use, 'has no value yet']);
    const origin =
      binding.kind === 'import' ? 'comes from a module that has not finished loading' : 'is declared here';
    return {
      ...labelled(place, [use, 'has no value yet'], [binding.identifier, origin]),
      ...(shadowedName(use, binding, place.tree) ?? earlyCall(walk, use, binding)),
    };
  },
};
