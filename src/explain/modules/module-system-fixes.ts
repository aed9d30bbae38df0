/** Fixes for CommonJS's names in an ES module. */
import type { Node } from '@babel/types';
import { parentOf, rangeOf, startOf } from '../../syntax/nodes';
import { bindingOf, isReference, namesIn } from '../../syntax/scopes';
import { treeAround } from '../../syntax/tree';
import type { Fix } from '../../trace/details';
import { fixAt } from './import-fixes';

/** Replaces every `__dirname` of the file, or every `__filename`. */
export function metaFix(name: string, use: Node): Fix[] {
  const meta = `import.meta.${name.slice(2)}`;
  const changes = namesIn(treeAround(use), name)
    .filter((each) => isReference(each) && !bindingOf(each))
    .map((each) => {
      const parent = parentOf(each);
      const isShorthand = parent?.type === 'ObjectProperty' && parent.shorthand;
      return { ...rangeOf(each), text: isShorthand ? `${name}: ${meta}` : meta };
    });
  return fixAt(use, `Use ${meta}`, ...changes);
}

export function createRequireFix(use: Node): Fix[] | undefined {
  const tree = treeAround(use);
  if (namesIn(tree, 'createRequire').length > 0) return undefined;
  const text =
    "import { createRequire } from 'node:module';\nconst require = createRequire(import.meta.url);\n";
  return fixAt(use, 'Make a require function', { start: startOf(tree.program.body[0]!), text });
}
