import type { Explainer } from '../explainer';
import { commonJsNames, importedFile } from './exported-names';
import { slipOf, suggestion } from '../../text/slips';

const MESSAGE =
  /^Named export '(.{1,200}?)' not found\. The requested module '(.{1,500}?)' is a CommonJS module/;

/** Adds what Node's own advice leaves out. That advice only puts a misspelt name's failure off. */
export const namedFromCommonJs: Explainer = {
  name: 'named-from-commonjs',
  explain({ kind, message, site }, surroundings) {
    const [, name, specifier] = (kind === 'SyntaxError' && MESSAGE.exec(message)) || [];
    if (name === undefined || specifier === undefined) return undefined;
    const words = (site?.path && importedFile(specifier, site.path, surroundings)?.words) || [];
    const mentioned = words.some(({ text, string }) => (string ?? text) === name);
    const near = mentioned ? undefined : slipOf(name, commonJsNames(words) ?? []);
    if (near) return { hints: [suggestion(near)] };
    // Node gives this line only for an import that is written on one line.
    if (message.includes('} = pkg;') || !/^[\w$]+$/.test(name)) return undefined;
    return { hints: [`after that import, take the name with "const { ${name} } = pkg;".`] };
  },
};
