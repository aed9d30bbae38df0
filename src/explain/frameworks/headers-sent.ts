/** A second answer to one request. The first is found where the same function gives it. */
import type { Node } from '@babel/types';
import { isFunction } from '../../syntax/functions';
import {
  ancestorsOf,
  dottedName,
  isCall,
  isMember,
  keyOf,
  parentOf,
  startOf,
  unwrapped,
  type Call,
} from '../../syntax/nodes';
import type { Details } from '../../trace/details';
import { lineWords } from '../code/line-words';
import { fixesAt } from '../code/node-fixes';
import type { Explainer } from '../explainer';
import { callAt, type CodePlace } from '../trail/stack';
import { walkOf } from '../trail/walk';

const ANSWERS = /^(?:send|json|jsonp|end|redirect|render|sendStatus|sendFile)$/;
const RESPONSE = /^(?:res|resp|response)$/;

export const headersSent: Explainer = {
  name: 'headers-sent',
  explain(parsed, surroundings) {
    const { stack } = walkOf(parsed, surroundings);
    const first = parsed.trace.findIndex(({ origin }) => origin === 'app');
    for (const depth of [first, first + 1]) {
      const place = parsed.trace[depth]?.origin === 'app' ? stack.placeOf(depth) : undefined;
      const call = place && callAt(place);
      const answers = call ? earlierAnswers(call) : [];
      if (place && answers.length > 0) return advice(answers, place, depth === first);
    }
    return {
      hints: [
        'the response had already begun. Look for an earlier answer that no "return" follows, or a header that is set after a write.',
      ],
    };
  },
};

function advice(answers: Node[], { tree }: CodePlace, isShown: boolean): Details {
  const where = answers.map((answer) => lineWords(answer, isShown ? tree : undefined)).join(' and ');
  const changes = answers.map((answer) => ({ start: startOf(answer), text: 'return ' }));
  if (answers.some(isUnconditional))
    return { hints: [`the request is already answered ${where}, and it can have only one answer.`] };
  return {
    hints: [`the function goes on after it has answered. Put "return" before the answer ${where}.`],
    fixes: fixesAt(answers[0]!, 'Return after the answer', ...changes),
  };
}

function isUnconditional(answer: Node): boolean {
  const block = parentOf(answer)!;
  return block.type === 'BlockStatement' && (block.body.at(-1) !== answer || isFunction(parentOf(block)));
}

function earlierAnswers(failing: Call): Node[] {
  const answers: Node[] = [];
  for (const node of ancestorsOf(failing)) {
    if (isFunction(node)) break;
    const block = parentOf(node);
    if (block?.type !== 'BlockStatement') continue;
    const before = block.body.filter((one) => startOf(one) < startOf(node));
    answers.unshift(...before.flatMap(lastStatementsOf).filter((one) => isAnswer(one, failing)));
  }
  return answers;
}

/** The statements after which the code leaves this one and goes on. */
function lastStatementsOf(node: Node | null | undefined): Node[] {
  if (node?.type === 'BlockStatement') return lastStatementsOf(node.body.at(-1));
  if (node?.type === 'IfStatement') return [node.consequent, node.alternate].flatMap(lastStatementsOf);
  if (node?.type === 'TryStatement') return [node.block, node.handler?.body].flatMap(lastStatementsOf);
  return node ? [node] : [];
}

function isAnswer(statement: Node, failing: Call): boolean {
  const call = statement.type === 'ExpressionStatement' ? unwrapped(statement.expression) : undefined;
  if (!isCall(call)) return false;
  const callee = unwrapped(call.callee);
  if (isMember(callee))
    return (
      ANSWERS.test(keyOf(callee) ?? '') && rootOf(callee) !== undefined && rootOf(callee) === rootOf(failing)
    );
  // As in `send(res, 401)`: the function that has just failed to answer.
  const [given, again] = [call, failing].map((one) =>
    one.arguments.map(dottedName).find((name) => RESPONSE.test(name ?? '')),
  );
  return given !== undefined && given === again && dottedName(callee) === dottedName(failing.callee);
}

/** The `res` of `res.status(401).json`. */
function rootOf(node: Node): string | undefined {
  let at = node;
  while (isCall(at) || isMember(at)) at = unwrapped(isCall(at) ? at.callee : at.object);
  return at.type === 'Identifier' ? at.name : undefined;
}
