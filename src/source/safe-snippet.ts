import type { Snippet } from '../trace/details';
import type { Secrets } from '../trace/secrets';

/** A snippet with its own text masked. */
export function safeSnippet(snippet: Snippet, secrets: Secrets): Snippet {
  return snippet.text === undefined ? snippet : { ...snippet, text: secrets.mask(snippet.text) };
}
