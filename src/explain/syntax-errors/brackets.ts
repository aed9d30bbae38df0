/** A bracket that is never closed, never opened, or of the wrong kind. */
import { indexAt, type CodeToken } from '../../syntax/tokens';
import type { Label } from '../../trace/details';
import { insertion, label, replacement, type BrokenFile, type Cause, type Change } from './broken-file';
import { CLOSERS, firstDisagreement, indentOf, isCloser, type OpenBracket } from './indentation';

/** As in `}))`. */
const MOST_CLOSED_AT_ONCE = 3;

export function bracketCause(broken: BrokenFile): Cause | undefined {
  const isPaired = (token: CodeToken): boolean =>
    token.partner !== undefined || !(CLOSERS.has(token.text) || isCloser(token));
  const found = broken.code.every(isPaired) ? undefined : firstDisagreement(broken.file);
  if (!found) return undefined;
  const { index, open } = found;
  return (
    unclosedInLine(broken) ??
    unclosedBeforeClause(broken, broken.token) ??
    unclosedBeforeClause(
      broken,
      broken.code.findLast((token, at) => at < index && token.startsLine),
    ) ??
    unclosed(broken, index, open) ??
    wrongKind(broken, index, open.at(-1)) ??
    unopened(broken, index) ??
    unclosedSomewhere(broken)
  );
}

/** Many places for a bracket give a file that parses. The right one also agrees with the indentation. */
function isRight(broken: BrokenFile, change: Change): boolean {
  return !firstDisagreement(broken.with([change])) && broken.isMendedBy([change]);
}

// console.log(total(items);        if (isReady(job) {
function unclosedInLine(broken: BrokenFile): Cause | undefined {
  const { code, previous, token } = broken;
  const opener = token && code[token.parent];
  const closer = opener && CLOSERS.get(opener.text);
  if (!closer || !previous || broken.lineOf(opener) !== broken.lineOf(previous)) return undefined;
  const change = insertion(previous.end, closer);
  if (opener === previous || !broken.isMendedBy([change])) return undefined;
  const isCertain =
    token.text !== ')' &&
    (closer === '}' ? !holdsOpener(broken, opener, change) : endsInOnePlace(broken, opener, change));
  return {
    hint: `a "${closer}" is missing on line ${broken.lineOf(opener)}.`,
    labels: [
      label(token, `expected "${closer}" before this`),
      isCertain ? label(opener, 'never closed') : unsureLabel(broken, opener, change),
    ],
    fix: isCertain ? { title: `Add "${closer}"`, changes: [change] } : undefined,
  };
}

function holdsOpener({ code }: BrokenFile, opener: CodeToken, change: Change): boolean {
  return code.some(({ start, text }) => text === opener.text && start > opener.start && start < change.start);
}

function unsureLabel(broken: BrokenFile, opener: CodeToken, change: Change): Label {
  const isNested = holdsOpener(broken, opener, change);
  return label(opener, isNested ? `this, or a "${opener.text}" inside it, is never closed` : 'never closed');
}

/** In `round(sum(a, b);` either call may be the open one, and `sizes[key = 1;` may end after `key`. */
function endsInOnePlace(broken: BrokenFile, opener: CodeToken, change: Change): boolean {
  const closer = CLOSERS.get(opener.text)!;
  const lines = [broken.lineOf(opener), broken.lineOf(change)];
  return broken.code.every(({ start, end, kind, text }) => {
    if (start < opener.start || end > change.start || !lines.includes(broken.lineOf({ start }))) return true;
    const isSameEdit = broken.file.text.slice(end, change.start).replaceAll(closer, '').trim() === '';
    const needsOperand = kind === 'punctuation' && !/^(?:[()\]}]|\+\+|--)$/.test(text);
    return isSameEdit || needsOperand || broken.isStillBrokenAfter([insertion(end, closer)]);
  });
}

// A line that starts with ` else {` has lost the brace that stood before the space.
function unclosedBeforeClause(broken: BrokenFile, token: CodeToken | undefined): Cause | undefined {
  const { file } = broken;
  if (!token || !/^(?:else|catch|finally)$/.test(token.text) || file.text[token.start - 1] !== ' ')
    return undefined;
  const change = insertion(token.start - 1, '}');
  if (!isRight(broken, change)) return undefined;
  return {
    hint: `add "}" before the "${token.text}" on line ${broken.lineOf(token)}.`,
    labels: [label(token, 'expected "}" before this')],
    fix: { title: 'Add "}"', changes: [change] },
  };
}

function unclosed(broken: BrokenFile, index: number, open: OpenBracket[]): Cause | undefined {
  const { code, lines } = broken;
  const last = code[index - 1];
  const inner = open.at(-1);
  if (!inner || !last || last.start === inner.token.start) return undefined;
  const lineEnd = lines.at(lines.lineOf(last.end - 1))!.end;
  const lastOfValue = /^[;,]$/.test(last.text) ? code[index - 2]! : last;
  const isBlock = code[indexAt(code, inner.token.end)]!.startsLine;
  // A bracket that opens in the middle of a line says nothing of where, on the lines below, it should close.
  const lastLine = code.findLast((token, at) => at < index && token.startsLine)!;
  if (!isBlock && !isCloser(lastLine) && lastLine.start > inner.token.start) return undefined;
  for (let count = 1; count <= Math.min(open.length, MOST_CLOSED_AT_ONCE); count++) {
    const closed = open.slice(-count).reverse();
    const closers = closed.map(({ token }) => CLOSERS.get(token.text)).join('');
    const below = insertion(lineEnd, `\n${inner.indent}${closers}`);
    const next = code[index];
    const changes = isBlock ? [below] : [insertion(lastOfValue.end, closers)];
    if (isBlock && next && isCloser(next)) changes.unshift(insertion(next.start, closers));
    const change = changes.find((one) => isRight(broken, one));
    if (!change) continue;
    if (closers === ')' && !endsInOnePlace(broken, inner.token, change)) {
      return {
        hint: `a ")" is missing on or after line ${broken.lineOf(inner.token)}.`,
        labels: [unsureLabel(broken, inner.token, change)],
      };
    }
    const where = change === below ? 'after' : 'on';
    const line = broken.lineOf(change);
    return {
      hint: `the "${inner.token.text}" on line ${broken.lineOf(inner.token)} is never closed. Add "${closers}" ${where} line ${line}.`,
      labels: [
        label(inner.token, 'never closed'),
        next && change.start === next.start
          ? label(next, `expected "${closers}" before this`)
          : label(change === below ? last : lastOfValue, `expected "${closers}" after this`),
      ],
      fix: { title: `Add "${closers}"`, changes: [change] },
    };
  }
  return undefined;
}

// const sizes = [1, 2, 3);
function wrongKind(broken: BrokenFile, index: number, inner: OpenBracket | undefined): Cause | undefined {
  const token = broken.code[index];
  if (!token || !inner || !isCloser(token)) return undefined;
  const closer = CLOSERS.get(inner.token.text)!;
  const change = replacement(token, closer);
  if (!isRight(broken, change)) return undefined;
  return {
    hint: `the "${inner.token.text}" on line ${broken.lineOf(inner.token)} is closed by "${token.text}". The two must match.`,
    labels: [label(token, `expected "${closer}"`), label(inner.token, 'opened here')],
    fix: { title: `Change "${token.text}" to "${closer}"`, changes: [change] },
  };
}

function unopened(broken: BrokenFile, index: number): Cause | undefined {
  const { code, file } = broken;
  const token = code[index];
  if (!token || !isCloser(token)) return undefined;
  const line = broken.lineOf(token);
  const labels = [label(token, 'has no partner')];
  if (token.startsLine) {
    // Where deeper lines stand between it and a line at its own depth, that line lacks the opening bracket.
    const depth = indentOf(file.text, token).length;
    const head = code.findLastIndex(
      (one, at) => at < index && one.startsLine && indentOf(file.text, one).length <= depth,
    );
    const body = code.findIndex((one, at) => at > head && one.startsLine);
    if (head >= 0 && body < index) {
      // If that line has one, something has closed it early, as in `}}`.
      const early = code[code[body - 1]!.partner ?? -1];
      if (early && isCloser(early)) return stray(broken, early);
      const opener = [...CLOSERS].find(([, closer]) => closer === token.text)![0];
      const change = insertion(code[body - 1]!.end, ` ${opener}`);
      if (!isRight(broken, change)) return undefined;
      return {
        hint: `the "${token.text}" on line ${line} was never opened. Add "${opener}" at the end of line ${broken.lineOf(change)}.`,
        labels: [label(code[body - 1]!, `expected "${opener}" after this`), ...labels],
        fix: { title: `Add "${opener}"`, changes: [change] },
      };
    }
  }
  return stray(broken, token);
}

function stray(broken: BrokenFile, token: CodeToken): Cause | undefined {
  const { code, file } = broken;
  const index = code.indexOf(token);
  const line = broken.lineOf(token);
  const labels = [label(token, 'has no partner')];
  // The stray line is often a whole `});`.
  const rest = /^[)\]};]+/.exec(file.text.slice(token.start, token.start + MOST_CLOSED_AT_ONCE + 1))![0];
  for (const text of token.startsLine ? new Set([token.text, rest]) : [token.text]) {
    const change = replacement({ start: token.start, end: token.start + text.length }, '');
    if (!isRight(broken, change)) continue;
    // In `a + b) * c` it is as likely that the opening one was lost, and `parseread(a))` may be `parse(read(a))`.
    const isStray = token.startsLine || (text === '}' && isCloser(code[index - 1]));
    if (!isStray) return { hint: `the "${text}" on line ${line} was never opened.`, labels };
    return {
      hint: `the "${text}" on line ${line} is one too many. Remove it.`,
      labels,
      fix: { title: `Remove "${text}"`, changes: [change] },
    };
  }
  return undefined;
}

/** Where the indentation tells nothing, the pairing still shows the outermost block in which one is missing. */
function unclosedSomewhere(broken: BrokenFile): Cause | undefined {
  const opener = broken.code.findLast((token) => token.text === '{' && token.partner === undefined);
  if (!opener || broken.token || !broken.isMendedBy([insertion(broken.file.text.length, '\n}')]))
    return undefined;
  return {
    hint: `a "}" is missing somewhere after line ${broken.lineOf(opener)}.`,
    labels: [label(opener, 'this, or a "{" inside it, is never closed')],
  };
}
