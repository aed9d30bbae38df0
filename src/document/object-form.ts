import type { Element } from './element';

/** A document as nested objects, the form that pretty-error's `getObject()` gives and RenderKid takes. */
export type ObjectForm = string | number | null | { [tag: string]: ObjectForm } | ObjectForm[];

/** These hold a list, even when it has one entry. */
const LISTS = new Set(['trace', 'properties', 'problems', 'diff', 'source']);
/** The form has no attributes to choose between such a fold and what it stands for, so it keeps the latter. */
const OPTIONAL_FOLDS = new Set<unknown>(['library', 'elided', 'fields']);

export function objectForm(document: Element, root: string): Record<string, ObjectForm> {
  const nameOf = ({ tag }: Element): string => (tag === document.tag ? root : tag);
  const entry = (node: Element | string): ObjectForm =>
    typeof node === 'string' ? node : { [nameOf(node)]: contents(node) };

  function contents({ tag, children }: Element): ObjectForm {
    if (tag === 'message') return children.map(textOf).join('');
    const shown = children.filter(
      (child) => typeof child === 'string' || !OPTIONAL_FOLDS.has(child.attrs.reason),
    );
    if (tag === 'addr' && shown.length === 0) return null;
    if (shown.every((child) => typeof child === 'string')) {
      const text = shown.join('');
      return tag === 'line' && /^\d+$/.test(text) ? Number(text) : text;
    }
    const elements = shown.filter((child) => typeof child !== 'string');
    const keyed = !LISTS.has(tag) && new Set(elements.map(nameOf)).size === shown.length;
    return keyed
      ? Object.fromEntries(elements.map((child) => [nameOf(child), contents(child)]))
      : shown.map(entry);
  }
  return { [root]: contents(document) };
}

function textOf(node: Element | string): string {
  return typeof node === 'string' ? node : node.children.map(textOf).join('');
}
