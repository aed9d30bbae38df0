/** The document less what its theme hides. */
import { builtInTag, type Element } from '../../document/element';
import { generatedText, type Look } from '../../style/cascade';
import { locate, type Located } from '../../style/match';
import type { Media } from '../../style/model';
import type { Style } from '../../style/properties';
import type { Stylesheet } from '../../style/stylesheet';
import { visible, withoutColors } from '../../text/escapes';
import { withTrueCounts } from '../fold-counts';
import { withoutHiddenFields } from '../hidden-fields';

/** Its text holds no control but tab and newline. */
export interface VisibleElement {
  /** Empty for a plugin's own. */
  tag: string;
  attrs: Element['attrs'];
  children: (VisibleElement | string)[];
  block: boolean;
  /** The words and the gaps that the theme puts around it. */
  before: string;
  after: string;
}

/**
 * Markdown is passed on to others, so what is hidden in either the terminal or the page stays out. What a page
 * only folds is a click away there, and follows the terminal.
 */
export function shownOf(
  document: Element,
  stylesheet: Stylesheet,
  colorScheme: Media['colorScheme'],
): VisibleElement | undefined {
  const media = { width: Infinity, color: true, colorScheme };
  const terminal = stylesheet.cascadeFor({ ...media, grid: true });
  const page = stylesheet.cascadeFor({ ...media, grid: false });

  const visit = (node: Located, parent?: Look, parentInPage?: Look): VisibleElement | undefined => {
    const { element } = node;
    const { attrs } = element;
    const tag = builtInTag(element);
    const [look, inPage] = [terminal.lookOf(node, parent), page.lookOf(node, parentInPage)];
    const { display, marginLeft, paddingLeft, marginRight, paddingRight, minWidth } = look.style;
    const folds = (tag === 'item' || tag === 'fold') && attrs.folded !== undefined;
    if (display === 'none' || (inPage.style.display === 'none' && !folds)) return undefined;
    let index = 0;
    const children = element.children.flatMap<VisibleElement | string>((child) =>
      typeof child === 'string' ? plain(child) : (visit(locate(child, node, index++), look, inPage) ?? []),
    );
    const block = display === 'block';
    const gap = (cells: number): string => (!block && cells > 0 ? ' ' : '');
    const before = gap(marginLeft + paddingLeft) + generated(look.before, element, 'before');
    const after = generated(look.after, element, 'after') + gap(marginRight + paddingRight + minWidth);
    return { tag, attrs, children, block, before, after };
  };
  return visit(locate(withTrueCounts(withoutHiddenFields(document, [terminal, page]), [terminal])));
}

function generated(style: Style | undefined, element: Element, side: 'before' | 'after'): string {
  if (!style || style.display === 'none') return '';
  const text = plain(generatedText(style, element));
  const spaced = (side === 'before' ? style.marginRight : style.marginLeft) > 0;
  const gap = style.display === 'block' ? '\n' : spaced ? ' ' : '';
  return side === 'before' ? text + gap : gap + text;
}

export function plain(text: string): string {
  return visible(withoutColors(text.replaceAll('\r\n', '\n')));
}

export function childOf(node: VisibleElement | undefined, tag: string): VisibleElement | undefined {
  return node?.children.find(
    (child): child is VisibleElement => typeof child !== 'string' && child.tag === tag,
  );
}

/** The document's own text, with none of the theme's. */
export function textOf(node: VisibleElement | string | undefined): string {
  return typeof node === 'object' ? node.children.map(textOf).join('') : (node ?? '');
}
