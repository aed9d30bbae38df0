/** A route in the syntax of Express 4, which Express 5 refuses. */
import type { Node } from '@babel/types';
import { endOf, isCall, keyOf, startOf, stringOf, unwrapped } from '../../syntax/nodes';
import { textAt } from '../../inspect/properties';
import { sole } from '../code/failing-place';
import { lineWords } from '../code/line-words';
import { fixesAt } from '../code/node-fixes';
import type { Explainer } from '../explainer';
import { walkOf } from '../trail/walk';
import { appFiles } from './app-files';

const ROUTES = /^(?:get|post|put|patch|delete|options|head|all|use|route)$/;

export const expressRoute: Explainer = {
  name: 'express-route',
  explain(parsed, surroundings) {
    if (!parsed.trace.some(({ path }) => /\/node_modules\/(?:router|express)\//.test(path ?? '')))
      return undefined;
    const path = textAt(parsed.error, 'originalPath') ?? /: (\S+); visit /.exec(parsed.message)?.[1];
    const modern = path !== undefined && modernised(path);
    if (!modern) return undefined;
    const trees = appFiles(walkOf(parsed, surroundings), (text) => text.includes(path));
    const written = (node: Node): Node[] =>
      isCall(node) && ROUTES.test(keyOf(unwrapped(node.callee)) ?? '') && stringOf(node.arguments[0]) === path
        ? [unwrapped(node.arguments[0]!)]
        : [];
    const literal = sole(trees.flatMap(({ nodes }) => nodes.flatMap(written)));
    const where = literal ? ` ${lineWords(literal)}` : '';
    return {
      hints: [`Express 5 has a new syntax for routes. Write '${modern}' in place of '${path}'${where}.`],
      ...(literal && {
        fixes: fixesAt(literal, `Write '${modern}'`, {
          start: startOf(literal) + 1,
          end: endOf(literal) - 1,
          text: modern,
        }),
      }),
    };
  },
};

/** Undefined unless a wildcard at the end and optional parameters are all that is out of date. */
function modernised(path: string): string | undefined {
  const modern = path
    .replace(/(?:^|\/)(?:\*|\(\.\*\))$/, '/{*splat}')
    .replace(/\/(:\w+)\?(?=\/|$)/g, '{/$1}');
  return modern !== path && /^[\w/:.{}-]*(?:\{\*splat\})?$/.test(modern) ? modern : undefined;
}
