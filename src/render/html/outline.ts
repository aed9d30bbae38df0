/** How a page arranges a document: what comes first, and what opens. The theme still sees the document's order. */
import { builtInTag, isCustom, type Element } from '../../document/element';
import type { Located } from '../../style/match';

type Child = Element['children'][number];

/** A terminal is read from its last line, and a page from its first. All other parts rank 2. */
const RANKS = new Map([
  ['header', 0],
  ['problems', 0],
  ['hint', 1],
  ['docs', 1],
  ['request', 3],
]);

/** More characters than these are a paragraph, and no headline. */
const LONGEST_HEADLINE = 140;

/** The elements that scroll sideways, which a keyboard must therefore reach. */
const SCROLLING = new Set(['source', 'diff', 'preamble']);

export function inPageOrder<Part>(parent: Element, parts: Part[], tagOf: (part: Part) => string): Part[] {
  if (parent.tag !== 'styled-error') return parts;
  const rankOf = (part: Part): number => RANKS.get(tagOf(part)) ?? 2;
  return parts.toSorted((a, b) => rankOf(a) - rankOf(b));
}

export function isFrameBody(view: Element): boolean {
  const tag = builtInTag(view);
  return tag === 'source' || tag === 'values';
}

/** Whether a frame is part of the explanation, and not only of the way there. */
export function startsOpen({ attrs, children }: Element): boolean {
  const explains = (child: Child): boolean =>
    typeof child !== 'string' && ('first' in child.attrs || 'quoted' in child.attrs);
  return 'culprit' in attrs || 'thrown' in attrs || children.some(explains);
}

export function isHeaders({ element, parent }: Located): boolean {
  return element.tag === 'properties' && element.attrs.of === 'headers' && parent?.element.tag === 'request';
}

/** The first line of an error's message, and the lines after it. Colours may span lines, so those stay whole. */
export function headlineOf({ element, parent }: Located): [first: string, rest: string] | undefined {
  const [text] = element.children;
  if (element.tag !== 'message' || !parent || !isHeadline(parent) || typeof text !== 'string') return;
  const end = text.indexOf('\n');
  if (end < 1 || text.slice(0, end).includes('\x1b')) return;
  return [text.slice(0, end), text.slice(end).replace(/^\n+/, '')];
}

/** What the finish and assistive technology need to know of an element. None of it is a user's text. */
export function attributesOf(node: Located): string {
  const { tag, attrs, children } = node.element;
  const flags = ['current', 'marked'].filter((flag) => flag in attrs).map((flag) => ` data-${flag}`);
  if (isCustom(node.element)) flags.push(' data-custom');
  if (SCROLLING.has(tag)) flags.push(' tabindex="0"');
  if (isHeadline(node)) {
    flags.push(` role="heading" aria-level="${node.parent!.parent ? 2 : 1}"`);
    if (children.some(isLongMessage)) flags.push(' data-long');
  }
  return flags.join('');
}

function isHeadline({ element, parent }: Located): boolean {
  return element.tag === 'header' && parent?.element.tag === 'styled-error';
}

function isLongMessage(child: Child): boolean {
  if (typeof child === 'string' || child.tag !== 'message') return false;
  const [text] = child.children;
  if (typeof text !== 'string') return false;
  const first = text.split('\n', 1)[0]!;
  return first.length > LONGEST_HEADLINE || (first !== text && (first === '' || first.includes('\x1b')));
}
