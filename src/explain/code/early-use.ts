/** A name that is used before its `const`, `let` or `class` has run. */
import { declarationOf, useOf } from '../../syntax/bindings';
import type { Explainer } from '../explainer';
import { failingPlace, labelled } from './failing-place';

const MESSAGE = /^Cannot access '(\S+)' before initialization$/;

export const earlyUse: Explainer = {
  name: 'early use',
  explain(parsed, surroundings) {
    const name = parsed.kind === 'ReferenceError' ? MESSAGE.exec(parsed.message)?.[1] : undefined;
    const place = name && failingPlace(parsed, surroundings);
    if (!place) return undefined;
    // A bundler numbers a variable whose name is taken.
    const use = useOf(place.code, name, place.at) ?? useOf(place.code, name.replace(/\$?\d+$/, ''), place.at);
    if (use === undefined) return undefined;
    const declared = declarationOf(place.code, use);
    if (!declared || declared.at === use) return labelled(place, [use, 'has no value yet']);
    const origin =
      declared.keyword === 'import'
        ? 'comes from a module that has not finished loading'
        : 'is declared here';
    return labelled(place, [use, 'has no value yet'], [declared.at, origin]);
  },
};
