/** V8 prints an expression in some messages, as `a.b(...)[c]`. This checks the source against it. */
import type { Code, Span } from '../../syntax/tokens';
import { argumentsAfter, groupEnd, isDot } from '../../syntax/operands';
import type { Place } from './failing-place';

const UNPRINTED = '(intermediate value)';
/** How compilers write an imported or exported name: `(0 , lib_1.name)`, `import_lib.default`, `exports.name`. */
const MODULE_OBJECT = /^(?:exports|import_[\w$]+|[\w$]+_\d+|_[\w$]+)$/;

/** Of a value that is not iterable, V8 may leave the calls out, so `withCalls` is off. */
export function isPrintedAs({ code, frame }: Place, span: Span, printed: string, withCalls = true): boolean {
  const counts = (step: string): boolean => withCalls || step !== '()';
  const own = stepsOf(code, span).filter(counts);
  const said = printedSteps(printed.replace(/\(0 ?, (.+?)\)/, '$1').replace(/\[(#[\w$]+)\]/g, '.$1')).filter(
    counts,
  );
  const endsAlike = (count: number): boolean =>
    count <= Math.min(own.length, said.length) &&
    said.slice(said.length - count).every((step, at) => step === own[own.length - count + at]);
  // Only the steps after a root that is no name can be compared.
  if (own[0] === UNPRINTED) return own.length === 1 ? printed.includes('(') : endsAlike(own.length - 1);
  if (said.length === own.length && endsAlike(own.length)) return true;
  if (frame.jsLine === undefined && /\.[cm]?js$/i.test(frame.path!)) return false;
  if (said.length === own.length + 1 && MODULE_OBJECT.test(said[0]!))
    return endsAlike(own.length - (said[1] === 'default' ? 1 : 0));
  // A bundler numbers a variable whose name is taken, and a minifier renames any.
  const renamed = said[0]?.replace(/\$?\d+$/, '') === own[0] || (said[0]?.length ?? 3) <= 2;
  return said.length === own.length && renamed && endsAlike(own.length - 1);
}

/** Names, `()` for a call and `[]` for a computed key. */
function printedSteps(printed: string): string[] {
  const steps: string[] = [];
  let depth = 0;
  for (const [part] of printed.replaceAll('(...)', '\0').matchAll(/[[\]\0]|[^.?[\]\0]+/g)) {
    if (depth === 0) steps.push(part === '[' ? '[]' : part === '\0' ? '()' : part);
    depth += part === '[' ? 1 : part === ']' ? -1 : 0;
  }
  return steps;
}

function stepsOf(code: Code, { first, last }: Span): string[] {
  const named =
    code[first]!.kind === 'word' && !/^(?:new|await|super|function|async|import)$/.test(code[first]!.text);
  let steps = [named ? code[first]!.text : UNPRINTED];
  for (let at = groupEnd(code, first); at < last;) {
    const open = argumentsAfter(code, at);
    const next = open ?? at + 1;
    const { kind, text } = code[next]!;
    at = groupEnd(code, next);
    if (text === '!' || isDot(code, next)) continue;
    if (open !== undefined || kind === 'template') steps.push('()');
    else if (text === '[')
      steps.push(
        ...(at === next + 2 && /^['"]/.test(code[next + 1]!.text)
          ? code[next + 1]!.text.slice(1, -1).split('.')
          : ['[]']),
      );
    else if (kind === 'word' && isDot(code, next - 1)) steps.push(text);
    // A cast leaves the value as it is.
    else if (text === 'as' || text === 'satisfies') break;
    else steps = [UNPRINTED];
    // V8 prints nothing of a `new`, not even its arguments.
    if (code[first]!.text === 'new' && steps.at(-1) === '()' && steps.indexOf('()') === steps.length - 1)
      steps = [UNPRINTED];
  }
  return code[first]!.text === 'await' ? [UNPRINTED] : steps;
}
