/** A GraphQLError has its document in fields that Node does not print, and shows only a line and a column. */
import { LIMITS } from '../../../resources/limits';
import { dataAt, listAt, numberAt, ownKeys, textAt } from '../../../inspect/properties';
import type { Label, Snippet } from '../../../trace/details';
import type { Explainer } from '../../explainer';

const UNNAMED = 'GraphQL request';

export const graphql: Explainer = {
  name: 'graphql',
  explain({ error, properties }) {
    const positions = listAt(error, 'positions');
    if (!positions?.length || positions.length !== listAt(error, 'locations')?.length) return undefined;
    if (positions.length > LIMITS.labels) return undefined;

    // The nodes of one error may come from several documents, such as a query and its schema.
    const snippets = new Map<unknown, Snippet>();
    for (let index = 0; index < positions.length; index++) {
      const start = numberAt(positions, index);
      const given = dataAt(error, 'nodes', index);
      const node = numberAt(given, 'loc', 'start') === start ? given : undefined;
      if (given && !node) return undefined;
      const source = node ? dataAt(node, 'loc', 'source') : dataAt(error, 'source');
      const text = textAt(source, 'body');
      if (text === undefined || start === undefined || start > text.length) return undefined;
      if (!snippets.has(source)) snippets.set(source, { name: nameOf(source), text, labels: [] });
      snippets.get(source)!.labels.push(labelOf(node, start, text));
    }
    if (snippets.size > LIMITS.snippets) return undefined;
    const { extensions } = properties;
    const isBare = typeof extensions === 'object' && extensions && ownKeys(extensions).length === 0;
    return { snippets: [...snippets.values()], covers: isBare ? ['locations', 'extensions'] : ['locations'] };
  },
};

/** A document that starts in the middle of a file has other line numbers than that file. */
function nameOf(source: unknown): string | undefined {
  const name = textAt(source, 'name');
  const isWhole = ['line', 'column'].every((key) => (numberAt(source, 'locationOffset', key) ?? 1) === 1);
  return isWhole && name !== UNNAMED ? name : undefined;
}

/** A field's node takes in all that it selects, so a mark stops after the name, or else stays on one line. */
function labelOf(node: unknown, start: number, text: string): Label {
  const end = numberAt(node, 'name', 'loc', 'end') ?? numberAt(node, 'loc', 'end');
  return end === undefined || /[\r\n]/.test(text.slice(start, end)) ? { start } : { start, end };
}
