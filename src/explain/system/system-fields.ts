import type { Explainer } from '../explainer';

const REPEATED = ['code', 'syscall', 'path', 'dest', 'address', 'port', 'hostname'];

/** The message of an error from fs, net or dns holds most of its fields, and `errno` is its code as a number. */
export const systemFields: Explainer = {
  name: 'system-fields',
  explain({ code, message, properties }) {
    if (typeof properties.syscall !== 'string' || typeof code !== 'string') return undefined;
    const covers = REPEATED.filter((name) => says(String(message), properties[name]));
    if (!covers.includes('code') || !covers.includes('syscall')) return undefined;
    return { covers: typeof properties.errno === 'number' ? ['errno', ...covers] : covers };
  },
};

/** As a whole, so that port 80 is not found in `:8080`, nor a folder in the path of its file. */
function says(message: string, value: unknown): boolean {
  if ((typeof value !== 'string' && typeof value !== 'number') || value === '') return false;
  const pieces = ` ${message.slice(0, 10_000)} `.split(String(value));
  return pieces.some((before, at) => /[ ':]$/.test(before) && /^[ ':,]/.test(pieces[at + 1] ?? ''));
}
