import type { WriteStream } from 'node:tty';

/** In milliseconds. A log that is read at once shows none. */
const INTERVAL = 250;
const CLEAR_LINE = '\r\x1b[K';

export interface Progress {
  /** Makes room for another message. The line comes back by itself. */
  clear(): void;
  stop(): void;
}

/** Keeps one line up to date on a terminal, and writes nothing anywhere else. */
export function showProgress(stream: WriteStream, describe: () => string): Progress {
  let shown = '';
  const show = (text: string): void => {
    if (text !== shown) stream.write(CLEAR_LINE + (shown = text));
  };
  const timer =
    stream.isTTY && process.env.TERM !== 'dumb'
      ? setInterval(() => show(describe().slice(0, (stream.columns || 80) - 1)), INTERVAL)
      : undefined;
  return {
    clear: () => show(''),
    stop: () => {
      clearInterval(timer);
      show('');
    },
  };
}

/** `120 of 1000 MB (12%)`, or `120 MB` for a pipe, whose size is not known. */
export function amountRead(read: number, size: number | undefined): string {
  const megabytes = (bytes: number): number => Math.round(bytes / 1e6);
  return size === undefined || read > size || size === 0
    ? `${megabytes(read)} MB`
    : `${megabytes(read)} of ${megabytes(size)} MB (${Math.floor((100 * read) / size)}%)`;
}
