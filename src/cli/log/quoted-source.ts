/** The source lines that a log has beside an error: Node's quotation above it, or a test runner's excerpt. */
import type { HostContext } from '../../pipeline/read';
import { quotationIn } from '../../trace/quotation';

const ABOVE_HEADER = /^(.{1,2500}\n.*\n[ \t]*\^\n)\n{1,2}/;
const MARKED_LINE = /^ {0,20}> {1,9}(\d{1,9}) \|/m;

function stackOf(error: object): string {
  const { stack } = error as { stack?: unknown };
  return typeof stack === 'string' ? stack : '';
}

/** What the crash hook would have known, where Node quotes a `throw` away from the place that made the error. */
export function rethrowIn(error: object): HostContext | undefined {
  const [above, quoted] = ABOVE_HEADER.exec(stackOf(error)) ?? [];
  const quotation = quoted === undefined ? undefined : quotationIn(quoted);
  if (!quotation || !/^throw\b/.test(quotation.text.slice((quotation.site.col ?? 1) - 1))) return undefined;
  const stack = stackOf(error).slice(above!.length);
  const top = /^ {4}at .*/m.exec(stack)?.[0];
  return top === undefined || top.includes(`${quotation.site.original}:`) ? undefined : { stack, quotation };
}

/** Whether the message has an excerpt of one of the error's own frames, as Jest prints it. */
export function hasOwnExcerpt(error: object): boolean {
  const stack = stackOf(error);
  const line = stack.includes(' |') ? MARKED_LINE.exec(stack)?.[1] : undefined;
  return line !== undefined && new RegExp(`^ *at .*:${line}:\\d+\\)?$`, 'm').test(stack);
}
