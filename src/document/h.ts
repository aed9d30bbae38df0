import { LIMITS } from '../resources/limits';
import { element, type Element } from './element';

export type Attributes = Record<string, unknown>;

/** `[tag, attrs?, ...children]`. */
export type ElementLiteral = readonly [string, ...(Attributes | Content)[]];

/** What a plugin's section may return. Booleans, `null` and `undefined` stand for nothing. */
export type Content =
  Element | ElementLiteral | string | number | bigint | boolean | null | undefined | readonly Content[];

export type Component<Props = never> = (props: Props) => Content;

/** The tag of an element that stands for its children alone. */
const FRAGMENT = '#fragment';

const TAG = /^[a-z][\w:.-]{0,99}$/i;

export function Fragment({ children }: { children?: Content }): Element {
  return element(FRAGMENT, childrenOf([children]));
}

/** Builds an element, or calls a function component. Strings and lists of strings among the children are text. */
export function h(tag: string | Component, attrs?: Attributes | null, ...children: Content[]): Element {
  const props = {
    ...attrs,
    ...(children.length > 0 && { children: children.length === 1 ? children[0] : children }),
  };
  if (typeof tag === 'function') {
    const content = tag(props as never);
    const made = content === props.children ? childrenOf([content]) : nodesOf(content);
    const [only] = made;
    return made.length === 1 && typeof only === 'object' ? only : element(FRAGMENT, made);
  }
  if (typeof tag !== 'string' || tag === '')
    throw new TypeError('h(): the tag must be a name or a function component');
  return element(tag, childrenOf([props.children]), attributesOf(props));
}

/** A section's content as plain, checked nodes, copied so that the plugin cannot change them later. */
export function nodesOf(content: unknown): Element['children'] {
  return new Collector(true).collect([content], 0);
}

function childrenOf(children: unknown[]): Element['children'] {
  return new Collector(false).collect(children, 0);
}

class Collector {
  /** On, as for a section's result, elements are copied and any list that starts with a name is an element. */
  readonly #thorough: boolean;
  #count = 0;

  constructor(thorough: boolean) {
    this.#thorough = thorough;
  }

  collect(items: readonly unknown[], depth: number, nodes: Element['children'] = []): Element['children'] {
    if (depth > LIMITS.sectionDepth)
      throw new RangeError(`elements nest more than ${LIMITS.sectionDepth} deep`);
    for (const item of items) {
      if (++this.#count > LIMITS.sectionElements)
        throw new RangeError(`more than ${LIMITS.sectionElements} elements`);
      if (item === null || item === undefined || typeof item === 'boolean') continue;
      if (Array.isArray(item)) this.#list(item, depth + 1, nodes);
      else if (typeof item === 'function')
        throw new TypeError('a function is not content; call it, or use it as a tag');
      else if (typeof item !== 'object') nodes.push(String(item));
      else if (!isElement(item)) throw new TypeError('an object is not content; turn it into a string first');
      else if (item.tag === FRAGMENT) this.collect(item.children, depth + 1, nodes);
      else if (!this.#thorough) nodes.push(item);
      else nodes.push(element(item.tag, this.collect(item.children, depth + 1), attributesOf(item.attrs)));
    }
    return nodes;
  }

  #list(list: unknown[], depth: number, nodes: Element['children']): void {
    const [tag, second] = list;
    const hasAttrs =
      typeof second === 'object' && second !== null && !Array.isArray(second) && !isElement(second);
    // Inside h() and JSX, `names.map(…)` gives a list of strings, and a user's text must never become a tag.
    if (typeof tag === 'string' && TAG.test(tag) && (hasAttrs || this.#thorough)) {
      const children = this.collect(list.slice(hasAttrs ? 2 : 1), depth);
      nodes.push(element(tag, children, attributesOf(hasAttrs ? (second as Attributes) : {})));
    } else {
      this.collect(list, depth, nodes);
    }
  }
}

function isElement(value: object): value is Element {
  return typeof (value as Element).tag === 'string' && Array.isArray((value as Element).children);
}

function attributesOf(props: Attributes | undefined): Element['attrs'] {
  const attrs = new Map<string, string>();
  for (const [key, value] of Object.entries(props ?? {})) {
    if (key === 'children' || value === undefined || value === null || value === false) continue;
    const name = key === 'className' ? 'class' : key;
    attrs.set(
      name,
      name === 'class' && attrs.has(name) ? `${attrs.get(name)} ${String(value)}` : String(value),
    );
  }
  return Object.fromEntries(attrs);
}
