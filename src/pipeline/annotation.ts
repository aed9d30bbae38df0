/** An error as an annotation of GitHub Actions, which shows it beside the app's line in a pull request. */
import { realpathSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { LIMITS } from '../resources/limits';
import { culpritIndex } from '../rules/culprit';
import { withStyle, type Settings } from '../settings/settings';
import { visible, withoutColors } from '../text/escapes';
import { cut } from '../text/wording';
import { errorCommand, isGitHubActions } from './workflow-commands';
import { errorsIn, type Frame } from '../trace/model';
import { drawText } from './outputs';
import { read, secretsToDraw, type ReadResult } from './read';

/** The log has the whole report. The header is drawn as there, so that what a theme hides stays hidden. */
const HEADER_ALONE = { ':root > :not(header)': { display: 'none' } };

/** One line with its line break, or nothing outside GitHub Actions. Never throws. */
export function toAnnotation(value: unknown, settings: Settings, title?: string): string {
  if (!isGitHubActions()) return '';
  try {
    return annotationOf(read(value, settings), settings, title);
  } catch {
    return '';
  }
}

export function annotationOf(reading: ReadResult, settings: Settings, title?: string): string {
  if (!isGitHubActions()) return '';
  try {
    const brief = { ...withStyle(settings, HEADER_ALONE), width: Infinity };
    const header = drawText(reading, brief, { stream: {}, colors: false }).trim();
    const secrets = secretsToDraw(reading, settings);
    const named = title ? cut(visible(secrets.mask(withoutColors(title))), LIMITS.annotation) : undefined;
    return `${errorCommand(cut(header, LIMITS.annotation) || 'Error', { ...placeOf(reading), title: named })}\n`;
  } catch {
    // The report itself is printed all the same.
    return '';
  }
}

/** The app's line in the error, or else in a cause. GitHub can show only a file of the workspace. */
function placeOf({ parsed, sources }: ReadResult): { file: string; line?: number; col?: number } | undefined {
  const workspace = realPath(process.env.GITHUB_WORKSPACE || sources.cwd);
  for (const error of errorsIn(parsed)) {
    const { site, trace, thrownAt, startedAt = [] } = error;
    const frames: (Frame | undefined)[] = [
      site,
      ...trace.slice(culpritIndex(trace, error)),
      thrownAt,
      ...startedAt,
    ];
    for (const frame of frames) {
      if (frame?.origin !== 'app' || frame.path === undefined) continue;
      const path = realPath(resolve(sources.cwd, sources.linkPathOf(frame.path)));
      if (workspace === undefined || path === undefined) continue;
      const steps = relative(workspace, path).split(sep);
      if (steps[0] !== '..' && !isAbsolute(steps.join(sep)))
        return { file: steps.join('/'), line: frame.line, col: frame.col };
    }
  }
  return undefined;
}

/** Undefined for a name that is no file, such as `[eval]`. */
function realPath(path: string): string | undefined {
  try {
    return realpathSync(path);
  } catch {
    return undefined;
  }
}
