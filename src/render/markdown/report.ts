import { LIMITS } from '../../resources/limits';
import type { Element } from '../../document/element';
import type { Media } from '../../style/model';
import type { Stylesheet } from '../../style/stylesheet';
import { counted } from '../../text/wording';
import { errorBlocks, listing, type Block } from './blocks';
import { fitting } from './shorten';
import { shownOf } from './visible-element';

export interface MarkdownOptions {
  colorScheme: Media['colorScheme'] | undefined;
  /** The name and version of the runtime that threw, where that is known. */
  runtime: string | undefined;
}

export function drawMarkdown(
  document: Element,
  stylesheet: Stylesheet,
  { colorScheme = 'dark', runtime }: MarkdownOptions,
): string {
  const shown = shownOf(document, stylesheet, colorScheme);
  return report(shown ? errorBlocks(shown) : [], runtime);
}

/** For text that has no document. */
export function fencedMarkdown(text: string, runtime: string | undefined): string {
  return report(listing(text.split('\n')), runtime);
}

function report(blocks: Block[], runtime: string | undefined): string {
  const parts = partsOf(blocks, '', '');
  const kept = parts.slice(0, fitting(parts, LIMITS.markdownReport));
  if (kept.length < parts.length) kept.push(`\n... ${counted(parts.length - kept.length, 'more part')}`);
  if (runtime) kept.push(`\n${runtime}`);
  return `${kept.join('\n').trimStart()}\n`;
}

/** Each block under the empty line that parts it from the last. Before a quotation, that line is outside it. */
function partsOf(blocks: Block[], prefix: string, firstGap: string): string[] {
  return blocks.flatMap((block, index) => {
    const gap = index === 0 ? firstGap : prefix.trimEnd();
    if (typeof block !== 'string') return partsOf(block, `${prefix}> `, gap);
    return [gap, ...block.split('\n').map((line) => (prefix + line).trimEnd())].join('\n');
  });
}
