/** "is not defined": marks the name, and says where it is declared or what was meant. */
import type { Node } from '@babel/types';
import { LIMITS } from '../../resources/limits';
import { isFunction, runnerOf } from '../../syntax/functions';
import { callOf, isInside, keyOf, memberOn, parentOf, userOf } from '../../syntax/nodes';
import { bindingOf, bindingsIn, isReference, lookUp, namesIn, type Name } from '../../syntax/scopes';
import { meantName, suggestion } from '../../text/slips';
import type { Details, Fix } from '../../trace/details';
import type { Explainer } from '../explainer';
import type { CodePlace } from '../trail/stack';
import { walkOf } from '../trail/walk';
import { coreModule, membersOf } from './built-in-members';
import { isOnlyTested, useAt } from './failing-name';
import { failingPlace, labelled } from './failing-place';
import { isCapital, nameMeantBy } from './meant-name';
import { importFixes, importLine } from './module-style';
import { fixesAt, renamed } from './node-fixes';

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
    let advice: Details | undefined;
    if (!OF_OTHER_HOSTS.has(name)) advice = place ? use && fromSource(use, place) : fromGlobals(name);
    if (!use || !failingPlace(walk)) return advice;
    return { ...labelled(place, [use, 'is not defined'], ...declaredInBlock(use, place)), ...advice };
  },
};

function fromGlobals(name: string): Details | undefined {
  const globals = membersOf(globalThis).filter((global) => isCapital(global) === isCapital(name));
  const meant = name.length >= SHORTEST_UNSEEN && !globals.includes(name) && meantName(name, globals);
  return meant ? { hints: [suggestion(meant)] } : undefined;
}

function fromSource(use: Name, place: CodePlace): Details | undefined {
  const { name } = use;
  if (lookUp(name, use, 'types'))
    return { hints: [`${name} is a type here, and a type has no value when the code runs.`] };
  const specifier = forgottenModule(use);
  if (specifier)
    return {
      hints: [`${suggestion(specifier)} Add ${importLine(name, specifier, place)}`],
      fixes: importFixes(name, specifier, place),
    };
  const meant = nameMeantBy(use, place);
  return meant ? { hints: [suggestion(meant)], fixes: renameFixes(use, meant, place) } : undefined;
}

/** The same slip further on in the function is mended too. A JSX tag is left alone, since it has a closing one. */
function renameFixes(use: Name, meant: string, place: CodePlace): Fix[] {
  if (use.type !== 'Identifier') return [];
  const others = namesIn(place.tree, use.name)
    .filter((one) => one !== use && isReference(one) && !bindingOf(one) && runnerOf(one) === runnerOf(use))
    .slice(0, LIMITS.edits - 1)
    .filter((one) => one.type === 'Identifier' && nameMeantBy(one, place) === meant);
  return fixesAt(
    use,
    `Change "${use.name}" to "${meant}"`,
    ...[use, ...others].map((one) => renamed(one, meant)),
  );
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
