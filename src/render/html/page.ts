import { LIMITS } from '../../resources/limits';
import type { Element } from '../../document/element';
import { crypto } from '../../resources/dependencies';
import { locate } from '../../style/match';
import type { Stylesheet } from '../../style/stylesheet';
import { visible, withoutColors } from '../../text/escapes';
import { cut } from '../../text/wording';
import { withTrueCounts } from '../fold-counts';
import { withoutHiddenFields } from '../hidden-fields';
import { Classes, type Variant } from './classes';
import { PAGE_COLORS, type Scheme } from './declarations';
import { finishFor } from './finish';
import { Markup } from './markup';
import { escapeHtml, SpanWriter } from './spans';

export interface Page {
  html: string;
  /** A Content-Security-Policy that allows the page's own style and nothing else. */
  policy: string;
}

export interface PageOptions {
  fragment: boolean;
  title: string;
  /** The same report, for the reader to copy. */
  markdown: string | undefined;
  /** Left out, the page follows the browser. */
  colorScheme: Scheme | undefined;
}

export function drawPage(
  document: Element,
  stylesheet: Stylesheet,
  { fragment, title, markdown, colorScheme }: PageOptions,
): Page {
  const schemes: Scheme[] = colorScheme ? [colorScheme] : ['light', 'dark'];
  const starts = [0, ...stylesheet.breakpoints.filter((width) => width > 0).slice(0, LIMITS.breakpoints)];
  const variants = schemes.flatMap((scheme) =>
    starts.map((from, at): Variant => ({ scheme, from, to: starts[at + 1] ?? Infinity })),
  );
  const classes = new Classes(variants);
  const cascades = variants.map(({ scheme, from }) =>
    stylesheet.cascadeFor({ width: from, color: true, grid: false, colorScheme: scheme }),
  );
  const root = locate(withTrueCounts(withoutHiddenFields(document, cascades), cascades));
  const body = new Markup(cascades, new SpanWriter(variants, classes), markdown).root(root);
  const paper = classes.nameFor(
    variants.map(({ scheme }) => [
      `color:${PAGE_COLORS[scheme].text}`,
      `background-color:${PAGE_COLORS[scheme].paper}`,
      `--se-card:${PAGE_COLORS[scheme].card}`,
      `color-scheme:${scheme}`,
    ]),
  );

  const css = [...(fragment ? [] : [pageCss(schemes)]), finishFor(body), classes.css()].join('\n');
  const markup = `<div class="styled-error"><div class="${paper}">${body}</div></div>`;
  const hash = crypto().createHash('sha256').update(css).digest('base64');
  const policy = `default-src 'none'; style-src 'sha256-${hash}'; base-uri 'none'; form-action 'none'; frame-ancestors 'self'`;
  if (fragment) return { html: `<style>${css}</style>${markup}`, policy };

  const headline = escapeHtml(visible(withoutColors(cut(title.split('\n', 1)[0]!, 200))));
  const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1"><title>${headline}</title><style>${css}</style>`;
  return {
    html: `<!doctype html>\n<html lang="en"><head>${head}</head><body><main>${markup}</main></body></html>\n`,
    policy,
  };
}

function pageCss([first, second]: Scheme[]): string {
  const paper = (scheme: Scheme): string =>
    `html{color-scheme:${scheme};background:${PAGE_COLORS[scheme].paper}}`;
  const dark = second ? `@media (prefers-color-scheme:dark){${paper(second)}}` : '';
  return `${paper(first!)}${dark}body{margin:0 auto;max-width:1040px;padding:min(2vw,24px) 0;-webkit-text-size-adjust:100%}`;
}
