/** Finds the fields that a style hides, and has each error drawn again with nothing that was taken from them. */
import { element, isExplained, WHOLE_TRAIL, type Element } from '../document/element';
import type { Cascade, Look } from '../style/cascade';
import { childElements, locate, type Located } from '../style/match';
import { trailFormOf } from './trail-form';

/** What one cascade hides is left out for all, since a page or a Markdown report is one text for all of them. */
export function withoutHiddenFields(document: Element, cascades: Cascade[]): Element {
  // A built-in theme hides no field, but may hide the excerpts that a trail goes by.
  const custom = hasTrail(document) ? cascades : cascades.filter(({ hasUserDisplay }) => hasUserDisplay);
  const visit = (node: Located, parents: (Look | undefined)[]): Element => {
    const view = node.element;
    if (view.tag !== 'styled-error' && view.tag !== 'related') return view;
    const looks = custom.map((cascade, at) => cascade.lookOf(node, parents[at]));
    let index = 0;
    const children = view.children.map((child) =>
      typeof child === 'string' ? child : visit(childElements(node)[index++]!, looks),
    );
    if (isExplained(view)) {
      const hidden = new Set(
        custom.flatMap((cascade, at) =>
          cascade.hasUserDisplay ? hiddenIn(node, looks[at]!, cascade, view.fieldNames()) : [],
        ),
      );
      const trail = view.hasTrail ? trailFormOf(node, looks, custom) : WHOLE_TRAIL;
      if (hidden.size > 0 || trail.steps !== WHOLE_TRAIL.steps || trail.place !== WHOLE_TRAIL.place)
        children.splice(0, view.explainedParts, ...view.partsWithout(hidden, trail));
    }
    return element(view.tag, children, view.attrs);
  };
  return custom.length === 0 ? document : visit(locate(document), []);
}

function hasTrail(view: Element | string): boolean {
  if (typeof view === 'string' || (view.tag !== 'styled-error' && view.tag !== 'related')) return false;
  return (isExplained(view) && view.hasTrail) || view.children.some(hasTrail);
}

/** Asks how each field would look if no explanation had folded or replaced it. */
function hiddenIn(error: Located, look: Look, cascade: Cascade, fields: string[]): string[] {
  const isHidden = (node: Located, parent: Look): boolean => {
    const own = cascade.lookOf(node, parent);
    const last = childElements(node).at(-1);
    return own.style.display === 'none' || (last !== undefined && isHidden(last, own));
  };
  const place = childElements(error).findIndex(({ element: { tag } }) => tag === 'properties');
  const hides = (attrs: Element['attrs']): boolean => {
    const property = element('property', [element('key', []), element('value', [])], attrs);
    return isHidden(locate(element('properties', [property]), error, Math.max(1, place)), look);
  };
  // A style that shows facts and no other field asks for the explanation.
  const hidden = fields.filter((name) => hides({ name }) && hides({ name, fact: 'true' }));
  // The error's own hint is never drawn as a field, so only a rule that names it is about it.
  const named = hides({ name: '' }) ? hidden.filter((name) => name !== 'hint' && name !== 'help') : hidden;
  const header = locate(element('header', [element('message', [])]), error, 0);
  return isHidden(header, look) ? [...named, 'message'] : named;
}
