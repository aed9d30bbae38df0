import { reasonOf } from '../text/wording';
import type { ParsedError } from '../trace/model';
import type { Secrets } from '../secrets/secrets';
import { element, type Element } from './element';
import { nodesOf, type Content } from './h';

export interface SectionPlugin {
  name: string;
  /** Called for the error and for each one that hangs off it. */
  section?(parsedError: ParsedError): Content | void;
}

/** What the plugins add to one error. A section that throws gives a line that names its plugin. */
export function sectionsView(
  parsed: ParsedError,
  plugins: readonly SectionPlugin[],
  secrets: Secrets,
): Element[] {
  const sections: Element[] = [];
  for (const plugin of plugins) {
    try {
      const content: unknown = plugin.section?.(parsed);
      if (content === undefined) continue;
      if (content instanceof Promise) {
        // Left alone, its rejection would end the process.
        content.catch(() => undefined);
        throw new TypeError('a section cannot be async');
      }
      for (const node of nodesOf(content))
        sections.push(masked(typeof node === 'string' ? element('section', [node]) : node, secrets));
    } catch (thrown) {
      sections.push(
        element('notice', [secrets.mask(`The plugin "${plugin.name}" failed: ${reasonOf(thrown)}`)]),
      );
    }
  }
  return sections;
}

/** A plugin can read the original error, whose text is not masked. */
function masked(node: Element, secrets: Secrets): Element {
  for (const [name, value] of Object.entries(node.attrs)) node.attrs[name] = secrets.mask(value);
  node.children = node.children.map((child) =>
    typeof child === 'string' ? secrets.mask(child) : masked(child, secrets),
  );
  return node;
}
