/** Excerpts of the files that one rendering has read. Source that cannot be lexed costs the excerpt alone. */
import type { Sources } from '../files/sources';
import type { Label, Snippet } from '../trace/details';
import type { Frame } from '../trace/model';
import { excerptAt, excerptOf, type Excerpt, type ExcerptOptions } from './excerpt';
import { givenColumn, ownFile } from './safe-snippet';

/** The lines around a frame. With no labels, what stands at its column is marked. */
export function frameExcerpt(
  sources: Sources,
  frame: Frame,
  options: ExcerptOptions,
  labels?: readonly Label[],
  steps?: readonly Label[],
): Excerpt | undefined {
  try {
    if (!frame.line) return undefined;
    const file = sources.fileOf(frame);
    return file && excerptAt(file, frame.line, frame.col, options, labels, steps);
  } catch {
    return undefined;
  }
}

/** The labelled lines of a snippet's own text, or of the file that it names. */
export function snippetExcerpt(
  sources: Sources,
  snippet: Snippet,
  options: ExcerptOptions,
): Excerpt | undefined {
  try {
    const file = snippet.text === undefined ? sources.fileOfSnippet(snippet) : ownFile(snippet);
    const excerpt = file && excerptOf(file, snippet.labels, options);
    const col = givenColumn(snippet);
    return excerpt && col ? { ...excerpt, col } : excerpt;
  } catch {
    return undefined;
  }
}
