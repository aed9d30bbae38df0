import type { Style } from '../style/properties';
import { SGR, visible } from '../text/escapes';
import { afterSgr, penOf, type Pen } from './pen';

/**
 * Text as its style shows it, in runs of one pen. Colour sequences become pens and every other control is
 * spelt out, so the runs hold no control but tab and newline.
 */
export function textRuns(raw: string, style: Style): { text: string; pen: Pen }[] {
  const base = penOf(style);
  let pen = base;
  const runs = [];
  const pieces = raw.replaceAll('\r\n', '\n').split(SGR);
  for (let at = 0; at < pieces.length; at += 2) {
    if (at > 0) pen = afterSgr(pen, pieces[at - 1]!, base);
    if (pieces[at] !== '')
      runs.push({ text: visible(transformed(collapsed(pieces[at]!, style), style)), pen });
  }
  return runs;
}

export function collapsesSpaces({ whiteSpace }: Style): boolean {
  return whiteSpace !== 'pre-wrap' && whiteSpace !== 'pre';
}

function collapsed(text: string, style: Style): string {
  if (!collapsesSpaces(style)) return text;
  return style.whiteSpace === 'pre-line' ? text.replace(/[ \t]+/g, ' ') : text.replace(/[ \t\n]+/g, ' ');
}

function transformed(text: string, { textTransform }: Style): string {
  if (textTransform === 'uppercase') return text.toUpperCase();
  if (textTransform === 'lowercase') return text.toLowerCase();
  return textTransform === 'capitalize'
    ? text.replace(/(?<=^|\s)\S/gu, (letter) => letter.toUpperCase())
    : text;
}
