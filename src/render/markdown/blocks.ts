/** An error as paragraphs, lists and fences. */
import { counted } from '../../text/wording';
import { linesOf } from './listings';
import { shortLine, shortListing } from './shorten';
import { childOf, textOf, type VisibleElement } from './visible-element';
import { code, fence, prose } from './syntax';

/** One block of Markdown, or the blocks of a quotation. */
export type Block = string | Block[];

/** `label` says how the error hangs off another. */
export function errorBlocks(error: VisibleElement, label = ''): Block[] {
  const header = childOf(error, 'header');
  return [
    ...headerBlocks(header, label),
    ...error.children.flatMap((child) => (child === header ? [] : blocksOf(child))),
  ];
}

function blocksOf(node: VisibleElement | string): Block[] {
  if (typeof node === 'string') return said('', node);
  switch (node.tag) {
    case 'problems':
      return problemsBlocks(node);
    case 'diff':
      return listing(linesOf(node), 'diff');
    case 'full-message':
    case 'preamble':
    case 'source':
      return listing(linesOf(node));
    case 'properties':
    case 'trace':
      return listingOrCount(node.children, linesOf(node));
    case 'trail':
      return ['**Where it came from**', ...listing(node.children.flatMap(linesOf))];
    case 'snippet':
      return node.children.flatMap(blocksOf);
    case 'place':
      return paragraph(code(oneLine(textOf(node))));
    case 'hint':
      return said(node.attrs.suggestion ? '' : '**Hint:**', textOf(node));
    case 'docs':
      return said('**Docs:**', textOf(node));
    case 'notice':
      return said('**Note:**', textOf(node));
    case 'request':
      return requestBlocks(node);
    case 'related':
      return relatedBlocks(node);
    case 'fold':
      return said('...', textOf(node));
    default: {
      const lines = linesOf(node);
      return lines.length === 1 ? said('', lines[0]!) : listing(lines);
    }
  }
}

function headerBlocks(header: VisibleElement | undefined, label: string): Block[] {
  const title = childOf(header, 'title')?.children.map(textOf).join(' ') ?? '';
  const message = textOf(childOf(header, 'message'));
  const seen = textOf(childOf(header, 'seen'));
  const kind = prose(oneLine(title));
  const lead = [label && `${label}:`, kind && `**${kind}${message.trim() ? ':' : ''}**`];
  return said(lead.filter(Boolean).join(' '), seen ? `${message} (${seen})` : message);
}

/** A count with nothing beside it is not worth a fence. */
function listingOrCount([only, ...others]: VisibleElement['children'], lines: string[]): Block[] {
  return typeof only === 'object' && only.tag === 'fold' && others.length === 0
    ? blocksOf(only)
    : listing(lines);
}

function problemsBlocks(problems: VisibleElement): Block[] {
  const { children } = problems;
  if (textOf(problems).includes('\n')) return listing(children.flatMap(linesOf));
  const items = children.flatMap((child) => {
    if (typeof child !== 'string' && child.tag === 'fold') return `... ${prose(oneLine(textOf(child)))}`;
    const path = typeof child === 'string' ? undefined : childOf(child, 'path');
    const rest = typeof child === 'string' ? [child] : child.children.filter((part) => part !== path);
    const parts = [code(oneLine(textOf(path))), prose(oneLine(rest.map(textOf).join('')))];
    return parts.filter(Boolean).join(': ') || [];
  });
  return paragraph(items.map((item) => `- ${item}`).join('\n'));
}

/** Headers are long, and tell a stranger more about the user than about the error. */
function requestBlocks(request: VisibleElement): Block[] {
  const route = childOf(request, 'route');
  const lines = request.children.flatMap((child) => {
    if (child === route) return [];
    const isHeaders = typeof child !== 'string' && child.tag === 'properties' && child.attrs.of === 'headers';
    if (!isHeaders) return linesOf(child);
    const { length } = child.children.filter(
      (field) => typeof field !== 'string' && field.tag === 'property',
    );
    return length > 0 ? [`... ${counted(length, 'header')}`] : [];
  });
  const line = route ? code(oneLine(linesOf(route).join(' '))) : '';
  if (line === '' && lines.length === 0) return [];
  return [`**Request:** ${line}`.trimEnd(), ...listing(lines)];
}

/** Causes follow at the same level. Members are quoted, so that their own causes are seen to be theirs. */
function relatedBlocks(related: VisibleElement): Block[] {
  const error = childOf(related, 'styled-error');
  if (!error) return listing(linesOf(related));
  const blocks = errorBlocks(error, prose(oneLine(textOf(childOf(related, 'label')))));
  return related.attrs.relation === 'cause' || blocks.length === 0 ? blocks : [blocks];
}

/** A text's first line follows `lead`. Its further lines may be a drawing, and keep their columns. */
function said(lead: string, text: string): Block[] {
  const [first = '', ...rest] = text.trim() === '' ? [] : text.trimEnd().split('\n');
  const start = rest.findIndex((line) => line.trim() !== '');
  return [...paragraph(`${lead} ${prose(shortLine(first))}`.trim()), ...listing(rest.slice(start))];
}

function paragraph(markdown: string): Block[] {
  return markdown === '' ? [] : [markdown];
}

export function listing(lines: string[], language?: string): string[] {
  return lines.some((line) => line.trim() !== '') ? [fence(shortListing(lines), language)] : [];
}

function oneLine(text: string): string {
  return shortLine(text.replaceAll('\n', ' '));
}
