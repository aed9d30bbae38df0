/** A method of another language or of another type: `list.append(1)`, `set.push(1)`, `text.length()`. */
import type { Node } from '@babel/types';
import {
  callOf,
  dottedName,
  endOf,
  isCall,
  isMember,
  keyOf,
  parentOf,
  startOf,
  unwrapped,
  type Call,
  type Member,
} from '../../syntax/nodes';
import { namesIn } from '../../syntax/scopes';
import { suggestion } from '../../text/slips';
import type { Details } from '../../trace/details';
import type { Explainer } from '../explainer';
import { originsOf } from '../trail/expressions';
import type { CodePlace } from '../trail/stack';
import { builtInTypeOf, isNullish } from '../trail/value-tests';
import { walkOf } from '../trail/walk';
import { COUNTERPARTS, ONLY_OF_STRINGS, type Counterpart } from './counterparts';
import { sole } from './failing-place';
import { faultOf } from './fault';
import { fixesAt, guardBefore } from './node-fixes';
import { unknownMethod } from './unknown-method';

const IN_WORDS: Record<string, string> = {
  Array: 'an array',
  String: 'a string',
  Set: 'a Set',
  Map: 'a Map',
};
const NEEDS_ARRAY = /^(?:map|filter|reduce|find|some|every|join|sort|slice|flatMap)$/;

export const borrowedMethod: Explainer = {
  name: 'borrowed method',
  explain(parsed, surroundings) {
    const fault = faultOf(walkOf(parsed, surroundings));
    const marked = fault && unwrapped(fault.node);
    const member = isCall(marked) ? unwrapped(marked.callee) : marked;
    if (!fault || !isMember(member) || member.computed) return undefined;
    const name = keyOf(member)!;
    const call = callOf(member);
    if (!call || !parsed.message.includes(`.${name} is not a function`)) return undefined;
    const type = typeOf(member, name, fault.place);
    if (type === undefined || unknownMethod.explain!(parsed, surroundings)) return undefined;
    if ((type === 'Set' || type === 'Map') && NEEDS_ARRAY.test(name)) return throughArray(member, name, type);
    const counterpart = COUNTERPARTS.get(`${type}.${name}`);
    return counterpart && replaced(member, call, counterpart, `${IN_WORDS[type]} has no ${name}() method.`);
  },
};

function typeOf({ object }: Member, name: string, { run, tree }: CodePlace): string | undefined {
  const values = originsOf(object, run)
    .map(({ value }) => value)
    .filter((value) => !isNullish(value));
  const isUnmistakable = ONLY_OF_STRINGS.has(name) && namesIn(tree, name).every(isCalledKey);
  const types = values.map((value) =>
    value.kind === 'unknown' && isUnmistakable ? 'String' : builtInTypeOf(value),
  );
  return sole([...new Set(types)]);
}

function isCalledKey(name: Node): boolean {
  const member = parentOf(name);
  return isMember(member) && callOf(member) !== undefined;
}

function replaced(member: Member, call: Call, counterpart: Counterpart, reason: string): Details | undefined {
  if ('advice' in counterpart) return { hints: [`${reason} ${counterpart.advice}`] };
  const { arguments: given } = call;
  const { name, takes, opening = '', isProperty } = counterpart;
  // With other arguments it means something else, as Java's `list.add(0, item)` does.
  if (!takes.includes(given.length) || given.some(({ type }) => type === 'SpreadElement')) return undefined;
  const start = startOf(member.property);
  const changes = [{ start, end: isProperty ? endOf(call) : endOf(member.property), text: name }];
  if (opening) {
    const inside = given[0]
      ? ((given[0].extra?.parenStart as number | undefined) ?? startOf(given[0]))
      : endOf(call) - 1;
    changes.push({ start: inside, end: inside, text: opening });
  }
  const shown = opening ? `${name}(${opening}${given.length > 0 ? 'items' : ''})` : name;
  return {
    hints: [
      `${suggestion(shown)} ${isProperty ? 'It is a property, so it takes no brackets.' : reason.replace(/^a/, 'A')}`,
    ],
    fixes: fixesAt(member, `Use "${shown}"`, ...changes),
  };
}

/** A Map gives pairs, values or keys, and only the author knows which. */
function throughArray(member: Member, name: string, type: 'Set' | 'Map'): Details {
  const owner = dottedName(member.object) ?? type.toLowerCase();
  const copy = type === 'Set' ? `[...${owner}]` : `[...${owner}.values()]`;
  const hints = [
    `${IN_WORDS[type]} has no ${name}() method. Make an array of it first, as in ${copy}.${name}(...).`,
  ];
  // Sorting a copy leaves the Set as it was.
  if (type === 'Map' || name === 'sort' || member.optional || member.object.extra?.parenthesized)
    return { hints };
  const opening = { start: startOf(member.object), text: `${guardBefore(member.object)}[...` };
  return {
    hints,
    fixes: fixesAt(member, 'Make an array of the Set', opening, { start: endOf(member.object), text: ']' }),
  };
}
