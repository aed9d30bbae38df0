/** The likely cause of a file's syntax error, whether V8, Node's TypeScript or tsx has reported it. */
import { firstMistake, type SourceText } from '../../syntax/parse';
import { Lines } from '../../text/lines';
import { normalisePath } from '../../trace/call-site';
import type { Details, Label } from '../../trace/details';
import type { Explainer } from '../explainer';
import { fixIn } from '../fix';
import { bracketCause } from './brackets';
import { BrokenFile, type Cause } from './broken-file';
import { dialectCause } from './dialects';
import { keywordCause } from './keywords';
import { asyncCause } from './missing-async';
import { characterCause, conflictCause } from './pasted-text';
import { quoteCause } from './quotes';
import { redeclarationCause } from './redeclaration';
import { separatorCause } from './separators';
import { enumFix, strippingHint } from './stripped-types';

/** The surest come first: a comma, for one, mends many files in which something else was meant. */
const FINDERS = [
  conflictCause,
  characterCause,
  redeclarationCause,
  asyncCause,
  quoteCause,
  dialectCause,
  keywordCause,
  bracketCause,
  separatorCause,
];
/** V8 and the parser may blame the two ends of an argument, which can have many lines. */
const BLAMES_ARGUMENT =
  /^missing \) after argument list|^Unexpected end of input|^Unterminated template|<eof>|end of file|^Missing } in template/;
const ONE_FROM_ESBUILD = /^Transform failed with 1 error:\n(.+):(\d+):(\d+): ERROR: (.+)$/;

export const syntaxError: Explainer = {
  name: 'syntax-error',
  explain({ site, message, code, preamble = '' }, { sourceOf, acceptsFlag }) {
    const file = site?.origin === 'app' ? sourceOf(site) : undefined;
    if (code === 'ERR_UNSUPPORTED_TYPESCRIPT_SYNTAX') {
      const hint = strippingHint(message, acceptsFlag);
      const fix = file && site?.line && / enum /.test(message) ? enumFix(file, site.line) : undefined;
      return hint ? { hints: [hint], ...(file && fixOf(file, fix)) } : undefined;
    }
    if (!file || !site?.line) return undefined;
    // The file may have changed since, or a loader may have compiled it.
    const { start, end } = new Lines(file.text, true).at(site.line) ?? {};
    if (start === undefined || !preamble.includes(file.text.slice(start, end).trim())) return undefined;
    const cause = causeIn(file, site.line, message);
    return cause && detailsOf(file, cause);
  },
};

/** tsx passes on esbuild's message, and none of its fields. */
export const transformError: Explainer = {
  name: 'transform-error',
  explain({ message }, { sourceAt }) {
    const [, path, line, bytes, summary = ''] = ONE_FROM_ESBUILD.exec(message) ?? [];
    const file = path ? sourceAt(normalisePath(path)) : undefined;
    const range = file && new Lines(file.text, true).at(Number(line));
    if (!file || !range) return undefined;
    const cause = causeIn(file, Number(line), summary);
    if (cause) return { summary, ...detailsOf(file, cause) };
    // esbuild counts a column in bytes, from 0.
    const before = Buffer.from(file.text.slice(range.start, range.end)).subarray(0, Number(bytes));
    const start = { line: Number(line), col: before.toString().length + 1 };
    return { summary, snippets: [{ path: file.path, labels: [{ start }] }] };
  },
};

function causeIn(file: SourceText, line: number, message: string): Cause | undefined {
  const mistake = firstMistake(file);
  if (typeof mistake === 'string') return undefined;
  const broken = new BrokenFile(file, mistake);
  const lines = [mistake.offset, broken.previous?.start ?? 0, broken.token?.start ?? 0].map((offset) =>
    broken.lines.lineOf(offset),
  );
  // Otherwise the parser has found another mistake than the one that was reported.
  const isSame =
    lines.includes(line) ||
    BLAMES_ARGUMENT.test(message) ||
    /['`]await/.test(message) ||
    mistake.reason === 'UnterminatedTemplate';
  if (!isSame) return undefined;
  for (const find of FINDERS) {
    const cause = find(broken);
    if (cause) return cause;
  }
  return undefined;
}

function detailsOf(file: SourceText, { hint, labels, fix }: Cause): Details {
  const lines = new Lines(file.text, true);
  const placed = labels.map((one): Label => {
    const { start, end } = lines.rangeOf(one);
    return { start: lines.placeOf(start), end: lines.placeOf(end), text: one.text };
  });
  return { hints: [hint], snippets: [{ path: file.path, labels: placed }], ...fixOf(file, fix) };
}

function fixOf(file: SourceText, fix: Cause['fix']): Details {
  return fix ? { fixes: [fixIn(file, fix.title, ...fix.changes)] } : {};
}
