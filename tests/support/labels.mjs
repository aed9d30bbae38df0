import { errorWith, StyledError } from './package.mjs';

/** A diagnostic with these snippets and no frames. */
export function diagnostic(...snippets) {
  return Object.assign(new StyledError.Diagnostic('m', { snippets }), { stack: errorWith('m').stack });
}

/** A label on the first place where `part` stands in `source`. */
export function on(source, part, text, more) {
  const start = source.indexOf(part);
  if (start < 0) throw new Error(`"${part}" is not in the text`);
  return { start, end: start + part.length, text, ...more };
}
