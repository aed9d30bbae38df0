/** A string, a template or a comment that does not end where it was meant to. */
import { insertion, label, replacement, type BrokenFile, type Cause } from './broken-file';

/** A string that has swallowed these was meant to end before them, and not with its line. */
const READS_AS_CODE = /&&|\|\||\s\+(?:\s|$)|\.\w+\(/;

export function quoteCause(broken: BrokenFile): Cause | undefined {
  const { reason, offset } = broken.mistake;
  if (reason === 'UnterminatedComment')
    return {
      hint: `the comment that starts on line ${broken.lines.lineOf(offset)} is never closed with "*/".`,
      labels: [label({ start: offset, end: offset + 2 }, 'never closed')],
    };
  return (
    apostrophe(broken) ??
    (reason === 'UnterminatedString' ? openString(broken) : undefined) ??
    openTemplate(broken)
  );
}

// 'it's late'
function apostrophe(broken: BrokenFile): Cause | undefined {
  const { previous, file } = broken;
  if (
    previous?.kind !== 'value' ||
    !/^\p{L}'\p{L}/u.test(file.text.slice(previous.end - 2, previous.end + 1))
  )
    return undefined;
  const quote = { start: previous.end - 1, end: previous.end };
  const change = insertion(quote.start, '\\');
  if (!broken.isMendedBy([change])) return undefined;
  return {
    hint: "the apostrophe ends the string. Write it as \\', or put the string in double quotes.",
    labels: [label(quote, 'ends the string')],
    fix: { title: 'Escape the apostrophe', changes: [change] },
  };
}

function openString(broken: BrokenFile): Cause | undefined {
  const { file, lines, mistake } = broken;
  const start = mistake.offset;
  const quote = file.text[start]!;
  const line = lines.lineOf(start);
  const labels = [label({ start, end: start + 1 }, 'never closed')];
  const fix = closing(broken, start, quote);
  const holdsCode = READS_AS_CODE.test(file.text.slice(start, lines.at(line)!.end));
  if (fix)
    return {
      hint: `the string on line ${line} lacks its closing ${quote}.`,
      labels,
      fix: holdsCode ? undefined : fix,
    };
  const end = file.text.indexOf(quote, lines.at(line)!.end);
  const changes = [start, end].map((at) => replacement({ start: at, end: at + 1 }, '`'));
  if (end > 0 && broken.isMendedBy(changes))
    return {
      hint: 'a string in quotes cannot span lines. Put it in backticks.',
      labels,
      fix: { title: 'Put the string in backticks', changes },
    };
  return { hint: `the quotes on line ${line} do not pair up.`, labels };
}

/** An open template runs on to the next backtick, so the parser may stop far below it. */
function openTemplate(broken: BrokenFile): Cause | undefined {
  const { code, file, index, lines, mistake } = broken;
  const backticks = file.text.match(/(?<!\\)`/g)?.length ?? 0;
  if (backticks % 2 === 0 && mistake.reason !== 'UnterminatedTemplate') return undefined;
  const heads = code
    .slice(0, index + 1)
    .filter(({ kind, text }) => kind === 'template' && text.startsWith('`'));
  for (const { start } of heads.reverse()) {
    const line = lines.lineOf(start);
    const rest = file.text.slice(start + 1, lines.at(line)!.end);
    const fix = rest.includes('`') || rest.trim() === '' ? undefined : closing(broken, start, '`');
    const labels = [label({ start, end: start + 1 }, 'never closed')];
    if (fix) return { hint: `the template on line ${line} lacks its closing backtick.`, labels, fix };
  }
  return undefined;
}

/** Ends the text before the signs that end its line, or in place of a quote of another kind. */
function closing(broken: BrokenFile, start: number, quote: string): Cause['fix'] {
  const { file, lines } = broken;
  let end = lines.at(lines.lineOf(start))!.end;
  const lineEnd = end;
  while (end > start + 1 && /[\s)\];,]/.test(file.text[end - 1]!)) end--;
  const isOtherQuote = end > start + 1 && /['"`]/.test(file.text[end - 1]!);
  const changes = isOtherQuote ? [replacement({ start: end - 1, end }, quote)] : [];
  for (; end <= lineEnd; end++) changes.push(insertion(end, quote));
  const change = changes.find((one) => broken.isMendedBy([one]));
  return change && { title: `Close the string with ${quote}`, changes: [change] };
}
