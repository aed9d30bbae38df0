/** Finds each step of a trail in its file, and holds it to the user's rules as if it were a frame. */
import { posix } from 'node:path';
import type { PlacedStep } from '../document/trail-view';
import { stepLabel } from '../excerpt/step-lines';
import type { Sources } from '../files/sources';
import { keepsStep, type Rules } from '../rules/apply';
import { normalisePath } from '../trace/call-site';
import type { Step } from '../trace/details';
import { frameOf } from '../trace/frame';
import type { ParsedError } from '../trace/model';

export function placedSteps(
  parsed: ParsedError,
  trail: Step[],
  sources: Sources,
  rules: Rules,
): PlacedStep[] {
  const { cwd } = sources;
  return trail.flatMap((step) => {
    const normal = normalisePath(step.path);
    const path = /^(?:\/|[\w+.-]+:)/.test(normal) ? normal : posix.join(cwd, normal);
    const file = sources.fileOfSnippet({ path, labels: [step] });
    const label = file && stepLabel(file, step);
    const start = label?.start ?? (typeof step.start === 'object' ? step.start : undefined);
    const { line, col } = start ?? { line: 1, col: 1 };
    const site = { original: `${path}:${line}:${col}`, path, line, col, async: false };
    const frame = frameOf(site, { cwd, bracketedPaths: rules.bracketedPaths });
    if (!keepsStep(parsed, frame, rules, cwd)) return [];
    // A filter may leave anything in a frame's fields, and hides the source by taking the path away.
    const address = String(frame.shortenedAddr ?? '').replace(/(:\d+):\d+$/, start ? '$1' : '');
    const name = frame.file == null ? '' : String(frame.file) + (start ? `:${frame.line}` : '');
    const source = label && frame.path === path ? { file, label } : undefined;
    return { frame, address, name, text: step.text, source };
  });
}
