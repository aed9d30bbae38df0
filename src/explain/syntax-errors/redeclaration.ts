/** A name that is declared twice in one scope. */
import { label, replacement, type BrokenFile, type Cause } from './broken-file';

export function redeclarationCause(broken: BrokenFile): Cause | undefined {
  const { code, index, token, previous, mistake } = broken;
  if (mistake.reason !== 'VarRedeclaration' || !token) return undefined;
  // The other declaration is the one that ends the clash when it is renamed.
  const first = code
    .slice(0, index)
    .filter(({ text }, at) => text === token.text && code[at - 1]?.text !== '.' && code[at + 1]?.text !== '.')
    .find((other) => broken.isHelpedBy([replacement(other, `${token.text}$renamed`)]));
  if (!first) return undefined;
  const isAssignable = /^(?:let|var)$/.test(code[code.indexOf(first) - 1]?.text ?? '');
  const assigns =
    isAssignable && /^(?:let|const|var)$/.test(previous?.text ?? '') && code[index + 1]?.text === '=';
  const remedy = assigns
    ? `Rename one, or drop this "${previous?.text}" to assign to it.`
    : 'Rename or remove one of the two.';
  return {
    hint: `line ${broken.lineOf(first)} declares ${token.text} in the same scope. ${remedy}`,
    labels: [label(token, 'declared again'), label(first, 'first declared here')],
  };
}
