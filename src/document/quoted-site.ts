/** Node quotes the line of a syntax error above its stack. An excerpt says more, if the file still has that line. */
import type { Excerpt } from '../excerpt/excerpt';
import { REDACTED } from '../secrets/secrets';
import type { Frame, ParsedError } from '../trace/model';

type ExcerptOf = (frame: Frame) => Excerpt | undefined;

/** A place, its line, and the caret if there is one. */
const QUOTATION = /^[^\n]*\n[^\n]*(?:\n[ \t^]*(?=\n|$))*\n?/;

/** The place whose excerpt is drawn in place of the quotation, and the text that the excerpt does not replace. */
export function excerptedSite(
  { site, preamble = '', code }: ParsedError,
  excerptOf: ExcerptOf,
): { site: Frame; rest: string } | undefined {
  if (!site) return undefined;
  const quotation = String(preamble);
  const line = lineAt(site, excerptOf);
  if (line === undefined) {
    // The end of the input is on the line after the last, which is empty.
    const last = !quotation.includes('\n') && site.line ? lineAbove(site, site.line) : undefined;
    return last && lineAt(last, excerptOf) !== undefined ? { site: last, rest: '' } : undefined;
  }
  if (!line.includes(REDACTED) && !quotation.replace(/\s/g, '').includes(line.replace(/\s/g, '')))
    return undefined;
  // Node's TypeScript quotes the lines around the place too.
  const isWhole = /^ERR_\w+_TYPESCRIPT_SYNTAX$/.test(String(code));
  return { site, rest: isWhole || !quotation.includes('\n') ? '' : quotation.replace(QUOTATION, '') };
}

function lineAt(site: Frame, excerptOf: ExcerptOf): string | undefined {
  return excerptOf(site)
    ?.rows.find(({ current }) => current)
    ?.pieces.map(({ text }) => text)
    .join('')
    .replace(/^\.{3}|\.{3}$/g, '');
}

function lineAbove(site: Frame, line: number): Frame {
  const moved = (addr: string | undefined): string | undefined => addr?.replace(/:\d+$/, `:${line - 1}`);
  return { ...site, line: line - 1, addr: moved(site.addr), shortenedAddr: moved(site.shortenedAddr) };
}
