/** For `return subTotal * 2`, V8 points at `return`. */
import { useOf } from '../../syntax/bindings';
import type { Explainer } from '../explainer';
import { failingPlace, labelled } from './failing-place';

const MESSAGE = /^(\S+) is not defined(?:$| in ES module scope)/;

export const unknownNameMark: Explainer = {
  name: 'place of an unknown name',
  explain(parsed, surroundings) {
    const name = parsed.kind === 'ReferenceError' ? MESSAGE.exec(parsed.message)?.[1] : undefined;
    const place = name && failingPlace(parsed, surroundings);
    if (!place) return undefined;
    const use = useOf(place.code, name, place.at);
    return use !== undefined && labelled(place, [use, 'is not defined']);
  },
};
