/** Finds the import behind an error that names no importer, and has no frame of the app. */
import { importsOf, type Import } from '../../syntax/modules';
import { rangeOf } from '../../syntax/nodes';
import { treeAround } from '../../syntax/tree';
import type { Details } from '../../trace/details';
import type { ParsedError } from '../../trace/model';
import type { Surroundings } from '../explainer';
import { walkOf } from '../trail/walk';

/** The app's imports that pass a test, among the files that mention `word`. */
export function importsNaming(
  word: string,
  parsed: ParsedError,
  surroundings: Surroundings,
  passes: (found: Import, path: string) => boolean,
): Import[] {
  const { project } = walkOf(parsed, surroundings);
  const importer = / imported from (.+)/.exec(parsed.message)?.[1];
  const start = importer ?? surroundings.entry;
  const first = start === undefined ? undefined : project.treeAt(start);
  const trees = importer && first ? [first] : project.search((text) => text.includes(word)).trees;
  return trees.flatMap((tree) => importsOf(tree).filter((found) => passes(found, tree.file.path)));
}

export function marked({ source }: Import, text: string): Details['snippets'] {
  return [{ path: treeAround(source).file.path, labels: [{ ...rangeOf(source), text, primary: true }] }];
}
