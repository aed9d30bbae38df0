/** A node of the document that themes are written against. Strings among the children are always text. */
export interface Element {
  tag: string;
  /** A flag such as `culprit` has the value `'true'`. */
  attrs: Record<string, string>;
  children: (Element | string)[];
}

/** How much of a trail a style leaves room for. */
export interface TrailForm {
  steps: 'source' | 'words' | 'none';
  place: 'address' | 'name' | 'none';
}

export const WHOLE_TRAIL: TrailForm = { steps: 'source', place: 'address' };

/** The view of an error that has an explanation. Only the stage that draws knows which fields a style hides. */
export interface ExplainedElement extends Element {
  /** How many of the first children depend on the explanation. */
  explainedParts: number;
  hasTrail: boolean;
  fieldNames(): string[];
  /** Those children, with nothing that was taken from these fields. */
  partsWithout(hidden: ReadonlySet<string>, trail: TrailForm): Element[];
}

export function isExplained(view: Element): view is ExplainedElement {
  return 'explainedParts' in view;
}

/** Whether a plugin made the element under a tag of its own. It is not ours, even if we have a tag of that name. */
export function isCustom(view: Element): boolean {
  return 'custom' in view;
}

/** The tag by which a renderer may treat an element as one of ours. */
export function builtInTag(view: Element): string {
  return isCustom(view) ? '' : view.tag;
}

/** Documents share their unchanging parts. One that leaves the library is copied first. */
const NO_ATTRS = {};

export function element(
  tag: string,
  children: Element['children'],
  attrs: Element['attrs'] = NO_ATTRS,
): Element {
  return { tag, attrs, children };
}

export function copyOf({ tag, attrs, children }: Element): Element {
  return element(
    tag,
    children.map((child) => (typeof child === 'string' ? child : copyOf(child))),
    { ...attrs },
  );
}
