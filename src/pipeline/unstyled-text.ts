import { LIMITS } from '../resources/limits';
import { rawStack } from './raw-stacks';
import { visible, withoutColors } from '../text/escapes';
import { cut, reasonOf } from '../text/wording';
import type { CallSite } from '../trace/call-site';
import { frameOf } from '../trace/frame';
import { relatedErrors, type Frame } from '../trace/model';
import { readTree } from '../trace/read-tree';
import type { SecretCollector } from '../secrets/collector';

/** The last resort, which needs no theme and no dependency: each error's message and frames, and why there is no more. */
export function unstyledText(value: unknown, failure: unknown, collector: SecretCollector): string {
  const secrets = collector.recorder;
  const lines: string[] = [];
  try {
    const toFrame = (site: CallSite): Frame => frameOf(site, { cwd: '/', bracketedPaths: false });
    const errors = [
      readTree(value, { secrets, toFrame, stackOf: rawStack, quoteStrings: true, readLogged: true }),
    ];
    for (const error of errors) {
      lines.push(
        `${error.kind}: ${error.message}`,
        ...error.trace.slice(0, LIMITS.frames).map(({ original }) => `    at ${original}`),
      );
      errors.push(...relatedErrors(error));
    }
  } catch {
    lines.push(`Error: ${secrets.mask(reasonOf(value))}`);
  }
  lines.push(secrets.mask(`styled-error could not style this: ${reasonOf(failure)}`));
  return visible(withoutColors(cut(collector.valuesOnly().mask(lines.join('\n')), LIMITS.text)));
}
