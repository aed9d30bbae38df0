/** The file whose text `JSON.parse` refused, where the source names it. */
import type { Node } from '@babel/types';
import { dottedName, isCall, isName, parentOf, stringOf, unwrapped } from '../../../syntax/nodes';
import { bindingOf } from '../../../syntax/scopes';
import { treeAround } from '../../../syntax/tree';
import { Lines } from '../../../text/lines';
import type { Explainer } from '../../explainer';
import { dirname, isAbsolute, join, shownFrom, withSlashes } from '../../modules/paths';
import { callAt } from '../../trail/stack';
import { walkOf } from '../../trail/walk';
import { placeIn, refusalIn } from './refusal';

export const parsedFile: Explainer = {
  name: 'parsed-file',
  explain(parsed, surroundings) {
    const refusal = refusalIn(parsed.message);
    if (!refusal || refusal.path !== undefined || parsed.trace[1]?.origin !== 'app') return undefined;
    const place = walkOf(parsed, surroundings).stack.placeOf(1);
    const call = place && callAt(place);
    const read = call && dottedName(call.callee) === 'JSON.parse' ? valueOf(call.arguments[0]) : undefined;
    if (!isCall(read) || !/(?:^|\.)readFile(?:Sync)?$/.test(dottedName(read.callee) ?? '')) return undefined;
    const written = pathOf(valueOf(read.arguments[0]));
    const folder = surroundings.workingDirectory();
    if (written === undefined || folder === undefined) return undefined;
    const path = isAbsolute(written) ? written : join(withSlashes(folder), written);
    const text = surroundings.read(path);
    const fault = text !== undefined && failsWith(text, parsed.message) && placeIn(text, refusal);
    if (!fault) return undefined;
    const line = new Lines(fault.text, false).lineOf(fault.at);
    return { hints: [`the parser stopped at ${shownFrom(surroundings.cwd, path)}:${line}.`] };
  },
};

/** Looks through one constant and an `await`. */
function valueOf(node: Node | undefined): Node | undefined {
  let value = node && unwrapped(node);
  const binding = value?.type === 'Identifier' ? bindingOf(value) : undefined;
  const declarator = binding?.kind === 'const' ? parentOf(binding.identifier) : undefined;
  if (declarator?.type === 'VariableDeclarator' && declarator.init) value = unwrapped(declarator.init);
  return value?.type === 'AwaitExpression' ? unwrapped(value.argument) : value;
}

function pathOf(node: Node | undefined): string | undefined {
  if (!isCall(node)) return stringOf(node);
  const [first, ...rest] = node.arguments;
  const parts = rest.flatMap((part) => stringOf(part) ?? []);
  const isJoined = /^(?:path\.)?(?:join|resolve)$/.test(dottedName(node.callee) ?? '');
  return isJoined && isName(first, '__dirname') && parts.length === rest.length
    ? join(dirname(treeAround(node).file.path), ...parts)
    : undefined;
}

/** The file may have changed since it was read. */
function failsWith(text: string, message: string): boolean {
  try {
    JSON.parse(text);
    return false;
  } catch (error) {
    return (error as Error).message === message;
  }
}
