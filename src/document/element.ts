/** A node of the document that themes are written against. Strings among the children are always text. */
export interface Element {
  tag: string;
  /** A flag such as `culprit` has the value `'true'`. */
  attrs: Record<string, string>;
  children: (Element | string)[];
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
