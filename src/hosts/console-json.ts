import { styleArguments, type ConsoleCall } from './console-arguments';

/** Prints a call's other arguments as the app meant to, and then each error on a line of stderr of its own. */
export function logAsJson(call: ConsoleCall, toLine: (value: unknown) => string): unknown[] | undefined {
  const lines: string[] = [];
  const styled = styleArguments(call, true, (value) => {
    lines.push(toLine(value));
    return '';
  });
  if (styled === undefined || lines.length === 0) return styled;
  const others = call.args.filter((value, index) => Object.is(value, styled[index]));
  // A string that followed an error was no format, and must not become one.
  const lead = typeof others[0] === 'string' && styled[0] !== call.args[0] ? ['%s'] : [];
  if (others.length > 0) Reflect.apply(call.method as () => void, console, [...lead, ...others]);
  // A console of its own has no group's indent, and still survives a closed pipe.
  new console.Console(process.stderr).log(lines.join('\n'));
  return undefined;
}
