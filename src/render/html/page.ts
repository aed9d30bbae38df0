import type { Element } from '../../document/element';
import { crypto } from '../../dependencies';
import { locate } from '../../style/match';
import type { Stylesheet } from '../../style/stylesheet';
import { visible, withoutColors } from '../../text/escapes';
import { cut } from '../../text/wording';
import { Classes, type Variant } from './classes';
import { PAGE_COLORS, type Scheme } from './declarations';
import { escapeHtml, Markup } from './markup';

export interface Page {
  html: string;
  /** A Content-Security-Policy that allows the page's own style and nothing else. */
  policy: string;
}

export interface PageOptions {
  fragment: boolean;
  title: string;
  /** Left out, the page follows the browser. */
  colorScheme: Scheme | undefined;
}

/** Each one multiplies the work of the cascade. */
const MOST_BREAKPOINTS = 7;

/** What a terminal has no words for. `:where` keeps each rule weaker than the theme's. */
const TYPOGRAPHY = `.styled-error{all:initial;display:block;container:styled-error/inline-size;font:14px/1.5 ui-monospace,SFMono-Regular,Menlo,Consolas,"DejaVu Sans Mono",monospace}
.styled-error :where(*){all:revert}
.styled-error>:where(div){padding:1.5em 2ch 1.5em 0;white-space:pre-wrap;overflow-wrap:anywhere;tab-size:8}
.styled-error :where(a){color:inherit;text-decoration:none}
.styled-error :where(a:hover,a:focus-visible){text-decoration:underline}
@container styled-error (width<60ch){.styled-error>:where(div){font-size:12px}}`;

/** The finish of each part, for the pages that have it. */
const FINISH: [sign: string, css: string][] = [
  [
    'data-tag="header"',
    '.styled-error :where(.styled-error>div>*>[data-tag=header]){font-size:1.3em;line-height:1.45}',
  ],
  ['data-tag="kind"', '.styled-error :where([data-tag=kind]){border-radius:4px}'],
  [
    'data-tag="source"',
    '.styled-error :where([data-tag=source]){overflow-x:auto;background-color:#80808014;border-radius:6px;margin-block:.4em;padding-block:.6em}.styled-error :where([data-tag=source]>*){box-sizing:border-box;width:max-content;min-width:100%;padding-inline:1ch}',
  ],
  ['data-tag="number"', '.styled-error :where([data-tag=number]){user-select:none}'],
  [' data-current', '.styled-error :where([data-current]){background-color:#f851491c}'],
  [
    '<summary',
    '.styled-error :where(summary){cursor:pointer}.styled-error :where(summary:not([data-tag=item]),summary>[data-tag=fold])::after{content:" \\25b8"}.styled-error :where([open]>summary:not([data-tag=item]),[open]>summary>[data-tag=fold])::after{content:" \\25be"}',
  ],
];

export function drawPage(
  document: Element,
  stylesheet: Stylesheet,
  { fragment, title, colorScheme }: PageOptions,
): Page {
  const schemes: Scheme[] = colorScheme ? [colorScheme] : ['light', 'dark'];
  const starts = [0, ...stylesheet.breakpoints.filter((width) => width > 0).slice(0, MOST_BREAKPOINTS)];
  const variants = schemes.flatMap((scheme) =>
    starts.map((from, at): Variant => ({ scheme, from, to: starts[at + 1] ?? Infinity })),
  );
  const classes = new Classes(variants);
  const cascades = variants.map(({ scheme, from }) =>
    stylesheet.cascadeFor({ width: from, color: true, grid: false, colorScheme: scheme }),
  );
  const body = new Markup(variants, cascades, classes).root(locate(document));
  const paper = classes.nameFor(
    variants.map(({ scheme }) => [
      `color:${PAGE_COLORS[scheme].text}`,
      `background-color:${PAGE_COLORS[scheme].paper}`,
      `color-scheme:${scheme}`,
    ]),
  );

  const finish = FINISH.filter(([sign]) => body.includes(sign)).map(([, css]) => css);
  const css = [...(fragment ? [] : [pageCss(schemes)]), TYPOGRAPHY, ...finish, classes.css()].join('\n');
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
  return `${paper(first!)}${dark}body{margin:0 auto;max-width:1100px;padding:min(3vw,32px) 0;-webkit-text-size-adjust:100%}`;
}
