import type { ParsedError } from '../../trace/model';

/** The fields of a system error that a hint can name. */
export interface SystemCall {
  syscall?: string;
  path?: string;
  dest?: string;
  host?: string;
  port?: string;
  /** Whether Node's own frames show a write. A read and a write both fail in `open`. */
  writing: boolean;
  parsed: ParsedError;
}

export function systemCallOf(parsed: ParsedError): SystemCall {
  const text = (key: string): string | undefined => {
    const value = parsed.properties[key];
    return typeof value === 'string' || (typeof value === 'number' && value > 0) ? String(value) : undefined;
  };
  const [syscall, path, dest, port] = ['syscall', 'path', 'dest', 'port'].map(text);
  const host = text('hostname') ?? text('address');
  return { syscall, path, dest, port, host, writing: ranInNode(parsed, /(?:write|append)File/), parsed };
}

/** Whether a function of Node's own with such a name is on the stack. */
export function ranInNode({ trace }: ParsedError, name: RegExp): boolean {
  return trace.some(({ origin, what }) => origin === 'runtime' && name.test(what ?? ''));
}
