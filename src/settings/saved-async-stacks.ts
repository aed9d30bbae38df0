/** The one saved setting that the debug preload needs before any error. `saved.ts` reports a bad value. */
import { dirname } from 'node:path';
import { manifestIn } from '../files/manifest';
import { foldersOf, manifestsFor } from './manifests';

export function savedAsyncStacks(): boolean {
  try {
    for (const file of manifestsFor(foldersOf(process.cwd(), process.argv[1]))) {
      const saved = Object(manifestIn(dirname(file))?.['styled-error']) as Record<string, unknown>;
      if (Object.keys(saved).length > 0) return saved.asyncStacks !== false;
    }
  } catch {
    // The working directory has been deleted.
  }
  return true;
}
