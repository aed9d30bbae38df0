/** `req.body` is undefined in Express until a parser has read the request. */
import type { Node } from '@babel/types';
import { functionAround, runnerOf } from '../../syntax/functions';
import { dottedName, endOf, isCall, keyOf, startOf, unwrapped, userOf } from '../../syntax/nodes';
import { sole } from '../code/failing-place';
import { faultOf } from '../code/fault';
import { lineWords } from '../code/line-words';
import { fixesAt } from '../code/node-fixes';
import type { Explainer } from '../explainer';
import { walkOf } from '../trail/walk';
import type { Details } from '../../trace/details';
import { treeAround } from '../../syntax/tree';

const IN_EXPRESS = /\/node_modules\/(?:router|express4?)\//;
const MAY_PARSE =
  /(?:express|'\)|"\))\.(?:json|urlencoded|text|raw)\b|body-parser|multer|busboy|formidable|fileupload|@nestjs|\.body\s*=[^=]|[{,]\s*(?:json|urlencoded)\s*[,}]/;
const PARSER = /^(?:express|bodyParser)\.(?:json|urlencoded|text|raw)$/;

export const expressBody: Explainer = {
  name: 'express-body',
  explain(parsed, surroundings) {
    if (!parsed.trace.some(({ path }) => IN_EXPRESS.test(path ?? ''))) return undefined;
    const walk = walkOf(parsed, surroundings);
    const fault = faultOf(walk);
    if (!fault || !/^req(?:uest)?\.body$/.test(dottedName(fault.node) ?? '')) return undefined;
    const handler = functionAround(fault.node);
    const user = handler && userOf(handler);
    const route = isCall(user) ? user : undefined;
    if (route && keyOf(unwrapped(route.callee)) === 'get')
      return { hints: ['a GET request seldom has a body. Its parameters are in req.query and req.params.'] };
    const { trees, isComplete } = walk.project.search((text) => MAY_PARSE.test(text));
    if (isComplete && trees.length === 0)
      return {
        hints: [
          'no body parser is in use. Add "app.use(express.json())" before the routes, or express.urlencoded() for a form.',
        ],
        ...(route && parserBefore(route, dottedName(route.callee))),
      };
    const parsers = trees.flatMap(({ nodes }) =>
      nodes.filter((one) => isCall(one) && PARSER.test(dottedName(one.callee) ?? '')),
    );
    const { tree } = fault.place;
    const isLate = (parser: Node): boolean =>
      route !== undefined &&
      treeAround(parser) === tree &&
      runnerOf(parser) === runnerOf(route) &&
      startOf(parser) > endOf(route);
    if (route && parsers.length > 0 && parsers.every(isLate))
      return {
        hints: [
          `the body parser ${lineWords(parsers[0]!, tree)} comes too late. Move it above the route ${lineWords(route, tree)}.`,
        ],
      };
    return {
      hints: [
        'no parser has read this request. It needs a body, and a parser for its Content-Type that comes before the route.',
      ],
    };
  },
};

function parserBefore(route: Node, callee: string | undefined): Details | undefined {
  const { nodes } = treeAround(route);
  const made = sole(nodes.filter((one) => isCall(one) && dottedName(one.callee) === 'express'));
  const declarator = made && userOf(made);
  const app = declarator?.type === 'VariableDeclarator' && dottedName(declarator.id);
  if (!made || !app || !callee?.startsWith(`${app}.`)) return undefined;
  return { fixes: fixesAt(route, 'Parse JSON bodies', { start: endOf(made), text: '.use(express.json())' }) };
}
