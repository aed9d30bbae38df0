/** `process.env.NAME`. Only names are ever read, and never a value. */
import type { Node } from '@babel/types';
import { meantMember } from '../../text/slips';
import { primitive, UNDEFINED, via, type Origin } from './origin';
import type { Run } from './run';

/** Tools set these, so they are nobody's name for a setting of the app. */
const OF_TOOLS = /^(?:npm|NODE|LC|XDG|SSH|GIT|GITHUB|TERM|STYLED)_/;

/** One that is set now may have been set after this line ran. */
export function environmentVariable(name: string, node: Node, run: Run): Origin[] {
  const { walk } = run;
  walk.readsEnvironment = true;
  const names = walk.surroundings.variableNames();
  const isUnset = names !== undefined && !names.includes(name);
  const near = isUnset ? nearName(name, names) : undefined;
  return via(
    { kind: 'environment', node, run, name, near },
    isUnset ? UNDEFINED : [...UNDEFINED, ...primitive('string')],
  );
}

/** A slip, or else the only name that differs in one word, as `SESSION_KEY` does from `SESSION_SECRET`. */
function nearName(name: string, names: string[]): string | undefined {
  const words = name.split('_');
  const siblings = names.filter((other) => {
    const others = other.split('_');
    const shared = words.filter((word) => others.includes(word)).length;
    return (
      !OF_TOOLS.test(other) &&
      others[0] === words[0] &&
      shared >= Math.max(words.length, others.length, 2) - 1
    );
  });
  return meantMember(name, names, true) ?? (siblings.length === 1 ? siblings[0] : undefined);
}
