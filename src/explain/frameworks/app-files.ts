import type { Tree } from '../../syntax/tree';
import { basename, packageAround } from '../modules/paths';
import type { Walk } from '../trail/walk';

/** The app's files whose text passes a test. Where the stack has none of them, the entry shows where they are. */
export function appFiles(
  { project, surroundings: { entry } }: Walk,
  passes: (text: string) => boolean,
): Tree[] {
  const script = entry && !packageAround(entry) && project.resolve(`./${basename(entry)}`, entry);
  if (script) project.treeAt(script);
  const { trees, isComplete } = project.search(passes);
  return isComplete ? trees : [];
}
