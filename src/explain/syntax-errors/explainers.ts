/** The explainers of code that does not parse. */
import type { ErrorFacts, LazyExplainer } from '../error-facts';
import { builtPattern } from './built-pattern';
import { syntaxError, transformError } from './syntax-error';

/** The family of modules explains these, and the file itself parses. */
const OF_MODULES =
  /^(?:Cannot use (?:import statement|'import\.meta')|Unexpected token 'export'|The requested module|Named export)/;

/** The place above a syntax error's stack has no function, and is no line of that stack. */
function hasSite({ is, message, surroundings: { culprit } }: ErrorFacts): boolean {
  return is('SyntaxError') && /(?<!:\d+):\d+$/.test(culprit?.original ?? '') && !OF_MODULES.test(message);
}

export const SYNTAX_EXPLAINERS: readonly LazyExplainer[] = [
  [hasSite, () => syntaxError],
  [(e) => e.message.startsWith('Transform failed with 1 error:') && !e.has('errors'), () => transformError],
  [(e) => e.is('SyntaxError', 'Invalid regular expression: '), () => builtPattern],
];
