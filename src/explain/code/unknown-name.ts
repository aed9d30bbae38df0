/** "is not defined": marks the name, and says where it is declared or what was meant. */
import type { Node } from '@babel/types';
import { isFunction, runnerOf } from '../../syntax/functions';
import { callOf, isInside, keyOf, memberOn, parentOf, userOf } from '../../syntax/nodes';
import { bindingOf, bindingsIn, lookUp, type Name } from '../../syntax/scopes';
import { meantName, suggestion } from '../../text/slips';
import type { Explainer } from '../explainer';
import type { CodePlace } from '../trail/stack';
import { walkOf } from '../trail/walk';
import { coreModule, membersOf } from './built-in-members';
import { isOnlyTested, useAt } from './failing-name';
import { failingPlace, labelled } from './failing-place';
import { isCapital, nameMeantBy } from './meant-name';
import { importLine } from './module-style';

const MESSAGE = /^([\p{ID_Continue}$]{1,100}) is not defined($| in ES module scope)/u;
/** Spelt right, and missing because the code runs in the wrong place. */
const OF_OTHER_HOSTS = new Set(
  `window document self location history navigator alert localStorage sessionStorage describe it test expect jest
  vi define React Bun Deno require module exports __dirname __filename`.split(/\s+/),
);
/** With no source to rule out a variable, only a long name is evidence enough. */
const SHORTEST_UNSEEN = 6;

export const unknownName: Explainer = {
  name: 'unknown-name',
  explain(parsed, surroundings) {
    const name = parsed.kind === 'ReferenceError' ? MESSAGE.exec(parsed.message)?.[1] : undefined;
    if (name === undefined) return undefined;
    const walk = walkOf(parsed, surroundings);
    const place = walk.stack.placeOf(0);
    const use = place && useAt(place, name, (one) => !bindingOf(one) && !isOnlyTested(one));
    let hint: string | undefined;
    if (!OF_OTHER_HOSTS.has(name)) hint = place ? use && fromSource(use, place) : fromGlobals(name);
    const hints = hint === undefined ? undefined : [hint];
    if (!use || !failingPlace(walk)) return hints && { hints };
    return { ...labelled(place, [use, 'is not defined'], ...declaredInBlock(use, place)), hints };
  },
};

function fromGlobals(name: string): string | undefined {
  const globals = membersOf(globalThis).filter((global) => isCapital(global) === isCapital(name));
  const meant = name.length >= SHORTEST_UNSEEN && !globals.includes(name) && meantName(name, globals);
  return meant ? suggestion(meant) : undefined;
}

function fromSource(use: Name, place: CodePlace): string | undefined {
  const { name } = use;
  if (lookUp(name, use, 'types'))
    return `${name} is a type here, and a type has no value when the code runs.`;
  const specifier = forgottenModule(use);
  if (specifier) return `${suggestion(specifier)} Add ${importLine(name, specifier, place)}`;
  const meant = nameMeantBy(use, place);
  return meant && suggestion(meant);
}

/** `path` and `url` are variables as often as modules, so the use must be one that the module allows. */
function forgottenModule(use: Name): string | undefined {
  const { name } = use;
  const member = memberOn(use);
  const key = member && keyOf(member);
  if (key === undefined) return name === 'assert' && callOf(use) ? 'node:assert' : undefined;
  if (key in Function.prototype) return undefined;
  const call = callOf(member!);
  const specifiers = call && userOf(call)?.type === 'AwaitExpression' ? [`${name}/promises`, name] : [name];
  const found = specifiers.find((specifier) => membersOf(coreModule(specifier)).includes(key));
  return found && `node:${found}`;
}

/** The one declaration of the name that a block of this function, or of one around it, keeps to itself. */
function declaredInBlock(use: Name, { tree }: CodePlace): [Node, string][] {
  const hidden = bindingsIn(tree).filter(
    ({ name, scope }) =>
      name === use.name &&
      !isFunction(scope) &&
      !isFunction(parentOf(scope)) &&
      !scope.type.startsWith('Class') &&
      isInside(use, runnerOf(scope)),
  );
  return hidden.length === 1 ? [[hidden[0]!.identifier, 'is declared here, inside this block']] : [];
}
