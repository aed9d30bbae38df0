/** A write to a getter, or to a frozen object. */
import type { Node } from '@babel/types';
import { classOf, isFunction, nameOf, returnsOf } from '../../syntax/functions';
import { dottedName, isCall, isMember, keyOf, parentOf, unwrapped, userOf } from '../../syntax/nodes';
import { writerOf } from '../../syntax/patterns';
import { bindingOf, writesTo } from '../../syntax/scopes';
import type { Explainer } from '../explainer';
import { originsOf } from '../trail/expressions';
import { nodesAround, type CodePlace } from '../trail/stack';
import { walkOf } from '../trail/walk';
import { failingPlace, sole } from './failing-place';
import { lineWords } from './line-words';

export const getterOnly: Explainer = {
  name: 'getter-only',
  explain(parsed, surroundings) {
    const [, key, type] = /^Cannot set property ([\w$]+) of #<([\w$]+)> which/.exec(parsed.message) ?? [];
    const walk = walkOf(parsed, surroundings);
    const place = key && failingPlace(walk);
    if (!key || !place) return undefined;
    if (key === 'query' && type === 'IncomingMessage')
      return {
        hints: [
          'since Express 5, req.query cannot be assigned. Keep the new value elsewhere, such as in res.locals.',
        ],
      };
    const isGetter = (node: Node): boolean => {
      const owner =
        node.type === 'ClassMethod' && node.kind === 'get' && keyOf(node) === key && classOf(node);
      return Boolean(owner && nameOf(owner) === type);
    };
    const { trees } = walk.project.search((text) => text.includes(`get ${key}`));
    const getter = sole(trees.flatMap(({ nodes }) => nodes.filter(isGetter)));
    if (!isFunction(getter)) return undefined;
    const returned = sole(returnsOf(getter))?.argument;
    const field = returned && /^this\.[#\w$]+$/.exec(dottedName(returned) ?? '')?.[0];
    const other =
      field && field !== `this.${key}` ? `assign to ${field} inside the class` : 'leave the assignment out';
    return {
      hints: [`add "set ${key}(value)" beside the getter ${lineWords(getter, place.tree)}, or ${other}.`],
    };
  },
};

export const frozenObject: Explainer = {
  name: 'frozen-object',
  explain(parsed, surroundings) {
    const key = /^Cannot (?:assign to read only|add) property '?([\w$]+)/.exec(parsed.message)?.[1];
    const place = key && failingPlace(walkOf(parsed, surroundings));
    if (!place) return undefined;
    const written = nodesAround(place).filter(isMember);
    const target = sole(written.filter((one) => keyOf(one) === key && writerOf(one)));
    const freeze = target && freezerOf(unwrapped(target.object), place);
    if (!freeze) return undefined;
    const name = dottedName(target.object) ?? 'object';
    return {
      hints: [
        `it is frozen ${lineWords(freeze, place.tree)}. Make a changed copy, as in "{ ...${name}, ${key}: value }".`,
      ],
    };
  },
};

function freezerOf(holder: Node, { run }: CodePlace): Node | undefined {
  const value = sole(originsOf(holder, run))?.value;
  const binding = holder.type === 'Identifier' ? bindingOf(holder) : undefined;
  const declarator = binding && writesTo(binding).length === 0 ? parentOf(binding.identifier) : undefined;
  const made = declarator?.type === 'VariableDeclarator' ? declarator.init : undefined;
  return [value?.kind === 'object' ? userOf(value.node) : undefined, made ?? undefined].find(
    (one) =>
      isCall(one) &&
      dottedName(one.callee) === 'Object.freeze' &&
      one.arguments[0]?.type === 'ObjectExpression',
  );
}
