import { inspect } from 'node:util';
import { isError } from '../trace/contents';
import { field, hasOwnInspector } from '../trace/read-value';
import { isStack } from '../trace/stack-text';
import { hasNodeFlag } from './node-flags';

/** The arguments of a console call, with each error, and with `strings` each stack, made to print styled. */
export function styleArguments(
  args: unknown[],
  strings: boolean,
  render: (value: unknown) => string,
): unknown[] {
  // A debugger's console takes the arguments themselves, and must get the real error.
  if (hasNodeFlag(/--inspect/)) return args;
  const [first] = args;
  const formats = typeof first === 'string' && args.length > 1;
  const consumed = formats
    ? (first.match(/%[%sdifjoOc]/g) ?? []).filter((specifier) => specifier !== '%%').length
    : 0;
  return args.map((value, index) => {
    if (consumed > 0 && index <= consumed) return value;
    if (typeof value !== 'string')
      return isError(value) && !hasOwnInspector(value) ? standIn(value, render(value)) : value;
    // `console.trace` prints through `console.error`, and is no error.
    if (!strings || /^Trace\b/.test(value) || !isStack(value)) return value;
    return index === 0 && formats ? render(value).replaceAll('%', '%%') : render(value);
  });
}

/** Prints as the text, and still reads as the error to any logger that has patched the console under us. */
function standIn(error: Error, text: string): object {
  const hidden = (value: unknown): PropertyDescriptor => ({ value, writable: true, configurable: true });
  const basics = Object.fromEntries(
    ['name', 'message', 'stack'].map((key) => [key, hidden(field(error, key))]),
  );
  const { stack: _stack, ...own } = Object.getOwnPropertyDescriptors(error);
  return Object.create(error, { ...basics, ...own, [inspect.custom]: hidden(() => text) }) as object;
}
