import { types } from 'node:util';
import { withoutColors } from '../text/escapes';
import { isError } from '../inspect/properties';
import { quotationIn } from '../trace/quotation';
import { field, hasOwnInspector } from '../trace/read-value';
import { isStack } from '../trace/stack-text';
import { inspectorIsOpen } from './debugging';

export interface ConsoleCall {
  /** The method that is to get the arguments. */
  method: unknown;
  args: unknown[];
  /** The error that the process is dying of, while its listeners run. */
  dyingOf: unknown;
}

const STREAMS = { log: 'stdout', info: 'stdout', debug: 'stdout', error: 'stderr', warn: 'stderr' } as const;

/**
 * The stream that a method prints to, if printing is all that becomes of its arguments. A logger that patched
 * the console before us, a debugger and a diagnostics channel must each get the very error.
 */
export function streamBehind(method: unknown): 'stdout' | 'stderr' | undefined {
  if (typeof method !== 'function' || types.isProxy(method)) return undefined;
  // A function that the app has bound is native code too, but is named "bound …".
  const { name } = method;
  if (
    !Object.hasOwn(STREAMS, name) ||
    !Function.prototype.toString.call(method).endsWith('{ [native code] }')
  )
    return undefined;
  const { hasSubscribers } = require('node:diagnostics_channel') as typeof import('node:diagnostics_channel');
  return hasSubscribers(`console.${name}`) || inspectorIsOpen() ? undefined : STREAMS[name as 'log'];
}

/**
 * The arguments with each error, and with `strings` each stack, as styled text. Undefined where the call
 * would only say what the next one is about to.
 */
export function styleArguments(
  { args, dyingOf }: ConsoleCall,
  strings: boolean,
  render: (value: unknown) => string,
): unknown[] | undefined {
  const [first] = args;
  // ts-node and source-map-support report a crash themselves: the line of source, and then the error as text.
  if (strings && isError(dyingOf) && args.length === 1 && typeof first === 'string') {
    const stack = String(field(dyingOf, 'stack'));
    const quotation = quotationIn(first);
    if (quotation?.site.col && stack.includes(`${quotation.site.original}:`)) return undefined;
    if (withoutColors(first).startsWith(stack)) return [render(dyingOf)];
  }

  const indented = strings && args.length === 1 ? stackFromKoa(first) : undefined;
  if (indented !== undefined) return [`\n${render(indented)}\n`];

  const formats = typeof first === 'string' && args.length > 1;
  const consumed = formats
    ? (first.match(/%[%sdifjoOc]/g) ?? []).filter((specifier) => specifier !== '%%').length
    : 0;
  return args.map((value, index) => {
    const styled =
      typeof value === 'string'
        ? // `console.trace` prints through `console.error`, and is no error.
          strings && !/^Trace\b/.test(value) && isStack(value)
        : isError(value) && !hasOwnInspector(value);
    return styled && (consumed === 0 || index > consumed)
      ? setApart(render(value), index, args.length)
      : value;
  });
}

/** Koa's default logger indents each line of a stack by two spaces, and puts a line break at each end. */
function stackFromKoa(text: unknown): string | undefined {
  if (typeof text !== 'string' || !text.startsWith('\n  ')) return undefined;
  const stack = text.slice(1, -1).replace(/^ {2}/gm, '');
  return text === `\n${stack.replace(/^/gm, '  ')}\n` && !/^Trace\b/.test(stack) && isStack(stack)
    ? stack
    : undefined;
}

/** The console joins its arguments with spaces, which would glue a drawing to its neighbours. */
function setApart(text: string, index: number, count: number): string {
  const startsWithBorder = index > 0 && !/^.*\w/.test(withoutColors(text));
  const apart = (startsWithBorder ? '\n' : '') + (index < count - 1 ? `${text.trimEnd()}\n` : text);
  return index === 0 && count > 1 ? apart.replaceAll('%', '%%') : apart;
}
