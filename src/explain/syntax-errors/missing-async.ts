/** An `await` in a function that is not async. */
import type { Node } from '@babel/types';
import { isFunction, nameOf, runnerOf, type FunctionNode } from '../../syntax/functions';
import { endOf, isCall, isMember, keyOf, parentOf, startOf, userOf } from '../../syntax/nodes';
import { indexAt, type CodeToken } from '../../syntax/tokens';
import { nodeAt, parseTree, treeOf } from '../../syntax/tree';
import { insertion, label, replacement, type BrokenFile, type Cause } from './broken-file';

/** These use what the callback returns at once, and a promise is always truthy. */
const NEVER_WAIT = /^(?:forEach|filter|some|every|find(?:Last)?(?:Index)?|flatMap|reduce|sort)$/;

export function asyncCause(broken: BrokenFile): Cause | undefined {
  const { token, previous, code, index } = broken;
  const word = [token, previous, code[index + 1]].find((one) => one?.text === 'await');
  // The parser recovers from a misplaced `await`, but not from `for await`.
  const tree =
    word &&
    (treeOf(broken.file) ?? parseTree(broken.with([replacement(word, ' '.repeat(word.text.length))])));
  const runner = tree && runnerOf(nodeAt(tree, word.start));
  if (!word || !runner || !isFunction(runner) || runner.async) return undefined;
  const head = headOf(runner, broken);
  const labels = [label(word, 'needs an async function'), label(head, 'this function is not async')];
  if ('kind' in runner && runner.kind === 'constructor')
    return {
      hint: 'a constructor cannot be async. Move the "await" into a static async method that makes the object.',
      labels,
    };
  if ('kind' in runner && runner.kind !== 'method')
    return { hint: `a ${runner.kind}ter cannot be async. Make it an async method.`, labels };
  const change = insertion(head.start, 'async ');
  if (!broken.isHelpedBy([change])) return undefined;

  const line = broken.lineOf(head);
  const call = userOf(runner);
  const method = methodCalled(call);
  if (NEVER_WAIT.test(method))
    return {
      hint: `${method}() does not wait for an async callback. Use a for...of loop on line ${line}, in an async function.`,
      labels,
    };
  if (call && method === 'map' && !isInPromiseCall(call)) {
    const outer = runnerOf(call);
    const isWhole =
      code[indexAt(code, endOf(call))]?.text !== '.' && parentOf(call)?.type !== 'AwaitExpression';
    const changes = [insertion(startOf(call), 'await Promise.all('), change, insertion(endOf(call), ')')];
    return {
      hint: `make the callback on line ${line} async, and wait for its results with await Promise.all(...) around the map().`,
      labels,
      fix:
        isWhole && isFunction(outer) && outer.async
          ? { title: 'Add "async" and "await Promise.all()"', changes }
          : undefined,
    };
  }
  const name = nameOf(runner);
  return {
    hint: `add "async" to ${name ? `${name}()` : 'the function'} on line ${line}.`,
    labels,
    fix: { title: 'Add "async"', changes: [change] },
  };
}

/** The token that `async` goes before. A method's modifiers stay in front. */
function headOf(runner: FunctionNode, { code }: BrokenFile): CodeToken {
  if (!('key' in runner)) return code[indexAt(code, startOf(runner))]!;
  return code[
    indexAt(code, startOf(runner.key)) - Number(runner.computed === true) - Number(runner.generator === true)
  ]!;
}

function methodCalled(call: Node | undefined): string {
  return (isCall(call) && isMember(call.callee) && keyOf(call.callee)) || '';
}

function isInPromiseCall(call: Node): boolean {
  return /^(?:all|allSettled|any|race)$/.test(methodCalled(userOf(call)));
}
