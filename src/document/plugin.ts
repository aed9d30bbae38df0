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

/**
 * The built-in elements that a plugin may use. The list is closed: a tag that we add may be some plugin's own
 * already, and that plugin must look as it did.
 */
const SHARED_TAGS = new Set(
  (
    'styled-error header title wrapper kind colon message seen preamble diff row properties property key value ' +
    'trace item pointer file line what footer addr extra custom fold source marker number code token hint ' +
    'related label notice section request route method url status'
  ).split(' '),
);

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
        sections.push(adopted(typeof node === 'string' ? element('section', [node]) : node, secrets));
    } catch (thrown) {
      sections.push(
        element('notice', [secrets.mask(`The plugin "${plugin.name}" failed: ${reasonOf(thrown)}`)]),
      );
    }
  }
  return sections;
}

/** Marks a plugin's own tags, and masks its text, since a plugin can read the original error. */
function adopted(node: Element, secrets: Secrets): Element {
  if (!SHARED_TAGS.has(node.tag.toLowerCase())) Object.assign(node, { custom: true });
  for (const [name, value] of Object.entries(node.attrs)) node.attrs[name] = secrets.mask(value);
  node.children = node.children.map((child) =>
    typeof child === 'string' ? secrets.mask(child) : adopted(child, secrets),
  );
  return node;
}
