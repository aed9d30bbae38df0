import type { Explainer } from '../explainer';

/** The message of an error from fs holds each of its fields, and `errno` is its code as a number. */
export const failedFileCall: Explainer = {
  name: 'failed-file-call',
  explain({ code, message, properties: { errno, syscall, path, dest } }) {
    if (typeof errno !== 'number' || typeof syscall !== 'string' || typeof path !== 'string')
      return undefined;
    const paths = typeof dest === 'string' ? `'${path}' -> '${dest}'` : `'${path}'`;
    if (!message.startsWith(`${code}: `) || !message.endsWith(`, ${syscall} ${paths}`)) return undefined;
    return { covers: ['errno', 'code', 'syscall', 'path', ...(typeof dest === 'string' ? ['dest'] : [])] };
  },
};
