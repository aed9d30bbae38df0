/** With `--experimental-print-required-tla`, newer versions of Node quote each `await` that `require()` met. */
import type { Settings } from '../settings/settings';
import { normalisePath } from '../trace/call-site';
import type { Label } from '../trace/details';

/** As for a `throw`, but with an empty line under the place. */
const QUOTED_AWAIT = /^(.{1,4096}):(\d{1,9})\n\n[^\n]*\n( *)\^+$/gm;

/** Marks the awaits in their files. Undefined where the quotation is of anything else. */
export function awaitsExplainer(error: unknown, quoted: string): Settings['plugins'][number] | undefined {
  const files = new Map<string, Label[]>();
  for (const [, path = '', line, indent = ''] of quoted.matchAll(QUOTED_AWAIT)) {
    const labels = files.get(path) ?? [];
    labels.push({
      start: { line: Number(line), col: indent.length + 1 },
      text: 'top-level await',
      primary: true,
    });
    files.set(path, labels);
  }
  if (files.size === 0) return undefined;
  const snippets = [...files].map(([path, labels]) => ({ path: normalisePath(path), labels }));
  return { name: 'quoted-awaits', explain: (parsed) => parsed.error === error && { snippets } };
}
