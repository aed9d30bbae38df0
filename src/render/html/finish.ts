/**
 * What a terminal has no words for: type, cards and columns. Its greys are translucent, so they suit any theme,
 * and `:where` keeps each rule weaker than the theme's.
 */
import { MONO } from './declarations';

/** Declarations by selector, in which `%name` is an element of the document. */
type Rules = Record<string, string>;

const SANS = 'system-ui,-apple-system,"Segoe UI",Roboto,"Liberation Sans",sans-serif';
const CODE = `font-family:${MONO};font-size:clamp(12px,2cqi,13px)`;
const LINE = '1px solid #8088943d';
const SHADE = 'background-color:#8088940f';
const CARD = `margin-block:12px;padding:12px clamp(12px,2.4cqi,20px);border:${LINE};border-radius:10px;background-color:var(--se-card);box-shadow:0 1px 2px #0000000d`;
const CAPTION = 'font-size:13px;letter-spacing:.02em';
const HEADLINE = '%styled-error>%header';

/** The container keeps the font of code, since a theme's queries count its characters. */
const ROOT = `.styled-error{all:initial;display:block;container:styled-error/inline-size;font:14px/1.5 ${MONO}}
.styled-error :where(*){all:revert}
.styled-error>:where(div){padding:clamp(16px,3cqi,32px) clamp(12px,3cqi,32px);font:15px/1.55 ${SANS};white-space:pre-wrap;overflow-wrap:anywhere;tab-size:8}`;

const ALWAYS: Rules = {
  a: 'color:inherit;text-decoration:none',
  'a:hover,a:focus-visible,a%docs': 'text-decoration:underline;text-underline-offset:.2em',
  ':focus-visible': 'outline:2px solid;outline-offset:2px;border-radius:4px',
  '%styled-error>:is(%problems,%properties,%snippet,%trace,%trail,%hint,%docs,%request,%full-message,%markdown)':
    CARD,
  '%pointer,%footer,%custom,%place,%path,%key,%value,%url,%full-message': CODE,
  [HEADLINE]: 'margin-bottom:20px;font-size:clamp(20px,3.4cqi,28px);line-height:1.3;letter-spacing:-.01em',
  [`${HEADLINE}[data-long]`]: 'font-size:clamp(16px,2.4cqi,19px);line-height:1.45;letter-spacing:0',
  [`${HEADLINE}>div%title`]: 'margin-bottom:10px;font-size:14px;letter-spacing:.01em',
  '%fold': 'font-size:14px',
  '%kind': 'padding-inline:var(--se-inset,0);border-radius:6px',
  'div%title>%kind': 'padding-block:.2em',
  [`${HEADLINE}>%message`]: '-webkit-box-decoration-break:clone;box-decoration-break:clone',
};

/** Each part is sent only with a page whose markup has its sign. */
const PARTS: [sign: RegExp, rules: Rules, wide?: Rules][] = [
  [
    /"(?:source|diff|preamble)"| data-rest/,
    {
      '%source,%diff,%preamble,[data-rest]': `${CODE};line-height:1.65;letter-spacing:0;overflow-x:auto;margin-block:8px;padding-block:10px;border-radius:8px;${SHADE}`,
      '%preamble,[data-rest]': 'padding-inline:12px',
      '[data-rest]': 'display:block;margin-top:14px',
      '%diff,%preamble': `margin-block:12px;border:${LINE};background-color:var(--se-card)`,
      ':is(%source,%diff)>*': 'box-sizing:border-box;width:max-content;min-width:100%;padding-inline:12px',
      '%number': 'user-select:none',
      '[data-current]': 'background-color:#f851491c',
    },
  ],
  [
    /"trace"/,
    {
      '%styled-error>%trace': 'padding-block:2px',
      '%trace>*,%trace>*>:is(%item,%fold)': 'padding-block:9px',
      '%trace>*>%item': 'padding-block:2px 8px',
      'div%item': 'display:flow-root',
      '%what': 'font-size:14px',
      '%trace>*+*': `border-top:${LINE}`,
      '%trace>[data-folds]': 'padding-block:0',
      '%values': `${CODE};margin-block:10px 6px`,
    },
    { ':is(%item,[data-frame]>div)>span%footer': 'float:right;margin-left:2ch;line-height:23px' },
  ],
  [/"trail"/, { '%trail>[data-before]': CAPTION, '%step': 'padding-block:3px' }],
  [
    /"(?:property|problem)"/,
    {
      '%property,%problem,:is(%properties,%problems) %fold': 'padding-block:3px',
      '%property:has(>span%key+span%value),%problem:has(>span%path+span%message)':
        'display:flex;flex-wrap:wrap;align-items:baseline',
      '%property>span%value,%problem>span%message': 'flex:1 1 12em;min-width:0',
      '%property>span%value': 'flex-basis:auto',
    },
    { '%property>span%key': 'flex:none;min-width:18ch', '%property>span%value': 'flex-basis:12em' },
  ],
  [
    /"request"/,
    {
      '%styled-error>%request': 'margin-top:28px;padding-block:2px',
      '%request>*': 'padding-block:8px',
      '%request>*+*': `border-top:${LINE}`,
      '%route': 'padding-block:12px',
      '%url': 'font-size:14px',
      '%request>%properties>[data-before],%request summary': CAPTION,
      '%request summary~* span%key': 'min-width:min(28ch,40cqi)',
    },
    {
      '%request>%properties>[data-before]': 'float:left;width:110px;padding-top:3px',
      '%request>%properties:has(>[data-before])': 'display:flow-root',
      '%request>%properties>[data-before]~*': 'margin-left:110px',
    },
  ],
  [
    /"related"/,
    {
      '%related': 'margin-block:28px;padding-top:8px',
      '%related>%label': `${CAPTION};margin-bottom:10px`,
      [`%related ${HEADLINE}`]: 'margin-bottom:14px;font-size:clamp(16px,2.6cqi,20px)',
    },
  ],
  [
    /<summary/,
    {
      summary: 'display:flow-root;position:relative;padding-right:24px;cursor:pointer',
      'summary::after':
        'content:"";position:absolute;right:4px;top:min(50% - 4px,17px);width:6px;height:6px;border:solid;border-width:0 1.5px 1.5px 0;opacity:.6;rotate:-45deg',
      '[open]>summary::after': 'rotate:45deg',
      '[data-frame]': 'position:relative',
      '[data-frame]>div': 'display:flow-root;padding-right:24px',
      '[data-frame]>div a': 'position:relative;z-index:1',
      '[data-frame]>*>summary': 'position:absolute;inset:-6px 0 auto;height:36px',
    },
  ],
  [
    /"markdown"/,
    {
      '%styled-error>%markdown': 'margin-top:28px',
      '%markdown>%label': `${CAPTION};display:block`,
      '[data-copy]': `display:grid;grid-template-columns:minmax(0,1fr);max-height:148px;overflow:auto;margin-block:8px 6px;border-radius:8px;${SHADE}`,
      '[data-copy]:focus-within': 'outline:2px solid',
      '[data-copy]>*': `${CODE};grid-area:1/1;margin:0;padding:10px 12px;line-height:1.5;white-space:pre-wrap;overflow-wrap:anywhere`,
      '[data-copy]>div': '-webkit-user-select:all;user-select:all;cursor:copy',
      '[data-copy]>textarea':
        'opacity:0;pointer-events:none;border:0;outline:0;resize:none;overflow:hidden;color:inherit;background:none',
      '[data-copy]>textarea:focus': 'opacity:1',
      '[data-copy]:has(>:focus)>div': 'opacity:0',
    },
  ],
];

export function finishFor(markup: string): string {
  // A plugin's own tag may have the name of one of ours.
  const ours = markup.includes(' data-custom') ? '[data-tag=$1]:not([data-custom])' : '[data-tag=$1]';
  const cssOf = (rules: Rules): string => cssWith(rules, ours);
  const parts = PARTS.filter(([sign]) => sign.test(markup)).map(
    ([, rules, wide]) => cssOf(rules) + (wide ? `@container styled-error (width>=80ch){${cssOf(wide)}}` : ''),
  );
  return [ROOT, cssOf(ALWAYS), ...parts].join('\n');
}

function cssWith(rules: Rules, tagSelector: string): string {
  const texts = Object.entries(rules).map(([written, declarations]) => {
    const [selector, pseudo] = written.replace(/%([\w-]+)/g, tagSelector).split('::');
    return `.styled-error :where(${selector})${pseudo ? `::${pseudo}` : ''}{${declarations}}`;
  });
  return texts.join('');
}
