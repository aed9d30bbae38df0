/** The entry that compilers import for `jsxImportSource: 'styled-error'`. */
import { Fragment, h } from './library';
import type { Attributes, Component, Content, Element as DocumentElement } from './types';

export function jsx(tag: string | Component, props: Attributes): DocumentElement {
  return h(tag, props);
}

export { Fragment, jsx as jsxDEV, jsx as jsxs };

export declare namespace JSX {
  type Element = DocumentElement;
  type ElementType = string | Component;
  interface IntrinsicElements {
    [tag: string]: Attributes & { children?: Content };
  }
  interface IntrinsicAttributes {
    key?: unknown;
  }
  interface ElementChildrenAttribute {
    children: unknown;
  }
}
