/** Files that load each other, so that one runs before the other has its exports. */
import type { Node } from '@babel/types';
import { runnerOf } from '../../syntax/functions';
import { importAt, importOf, importsOf, type Import } from '../../syntax/modules';
import { parentOf, userOf } from '../../syntax/nodes';
import { namesBoundBy } from '../../syntax/patterns';
import { bindingOf, lookUp, referencesTo } from '../../syntax/scopes';
import { textOf, treeAround } from '../../syntax/tree';
import { useAt } from '../code/failing-name';
import { failingPlace } from '../code/failing-place';
import { badOrigins, faultOf } from '../code/fault';
import type { Explainer } from '../explainer';
import { importChain } from '../trail/cycles';
import { sharedSteps } from '../trail/origin';
import { walkOf, type Walk } from '../trail/walk';
import { basename, shownFrom } from './paths';

const MOST_NAMED = 6;

export const importCycle: Explainer = {
  name: 'import-cycle',
  explain(parsed, surroundings) {
    const walk = walkOf(parsed, surroundings);
    const early = parsed.kind === 'ReferenceError' ? earlyImport(walk) : earlyRequire(walk);
    if (!early) return undefined;
    const { file, program } = treeAround(early.node);
    const target = walk.project.resolve(early.specifier, file.path);
    const chain = target && importChain(target, file.path, walk.runOfProgram(program));
    if (!chain || target === file.path) return undefined;
    const areDistinct = new Set(chain.map((path) => basename(path))).size === chain.length;
    const names = chain.map((path) => (areDistinct ? basename(path) : shownFrom(surroundings.cwd, path)));
    const verb = early.kind === 'require' ? 'requires' : 'imports';
    const [first, ...rest] = names;
    const way =
      names.length > MOST_NAMED
        ? `${rest[0]}, which leads through ${rest.length - 2} more files to ${rest.at(-1)}`
        : rest.join(`, which ${verb} `);
    const cycle = `${first} ${verb} ${way}, which ${verb} ${first} before it has finished loading.`;
    return { hints: [`${cycle} ${remedy(chain, names, walk)}`] };
  },
};

function earlyImport(walk: Walk): Import | undefined {
  const name = /^Cannot access '(\S+)' before/.exec(walk.parsed.message)?.[1];
  const place = failingPlace(walk);
  const use = name && place && useAt(place, name, () => true);
  const binding = use ? bindingOf(use) : undefined;
  return binding?.kind === 'import' ? importOf(binding) : undefined;
}

function earlyRequire(walk: Walk): Import | undefined {
  const fault = faultOf(walk);
  const step = fault && sharedSteps(badOrigins(fault)).find(({ kind }) => kind === 'cycle');
  return step && importAt(step.node);
}

/** A `require` can wait where only functions use what it gives. */
function remedy(chain: string[], names: string[], { project }: Walk): string {
  for (const [at, path] of [...chain.entries()].reverse()) {
    const tree = project.treeAt(path);
    const next = chain[(at + 1) % chain.length];
    const link = tree && importsOf(tree).find(({ specifier }) => project.resolve(specifier, path) === next);
    if (link?.kind === 'require' && canWait(link.node))
      return `In ${names[at]}, move ${textOf(link.node)} into the function that uses it.`;
  }
  return 'Break the cycle: move the code that needs one of these imports to a file of its own.';
}

function canWait(call: Node): boolean {
  const user = userOf(call);
  if (user?.type !== 'VariableDeclarator' || runnerOf(call).type !== 'Program') return false;
  const names = namesBoundBy(user.id);
  const uses = names.flatMap((name) => {
    const binding = lookUp(textOf(name), parentOf(user)!);
    return binding ? referencesTo(binding).filter((use) => use !== name) : [];
  });
  return uses.length > 0 && uses.every((use) => runnerOf(use).type !== 'Program');
}
