/** A node of the document that themes are written against. Strings among the children are always text. */
export interface Element {
  tag: string;
  /** A flag such as `culprit` has the value `'true'`. */
  attrs: Record<string, string>;
  children: (Element | string)[];
}

export function element(tag: string, children: Element['children'], attrs: Element['attrs'] = {}): Element {
  return { tag, attrs, children };
}

export function textOf(node: Element | string): string {
  return typeof node === 'string' ? node : node.children.map(textOf).join('');
}
