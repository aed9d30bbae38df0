/** Assignments to a property, found by its key anywhere in the app. */
import { LIMITS } from '../../resources/limits';
import { isMember, keyOf, memberOn, parentOf, type Member } from '../../syntax/nodes';
import { writerOf } from '../../syntax/patterns';
import { namesIn } from '../../syntax/scopes';
import type { Tree } from '../../syntax/tree';
import { alterationsOf, identityOf } from './alterations';
import { originsOf } from './expressions';
import { UNKNOWN, type Origin, type Value } from './origin';
import type { Run } from './run';
import { assignedTo } from './variables';
import { type Found } from './project';

const ASSIGNS = String.raw`\s*(?:[-+*/|&?]{0,2}=(?![=>])|\+\+|--)`;
const CHANGES = String.raw`!?(?:\.(?:push|unshift|add|set|splice|fill|pop|shift|sort|reverse)\(|\[[^\n]{1,200}\]${ASSIGNS})`;

/** Each `x.key = …`. */
export function writersOf(key: string, run: Run): { members: Member[]; isComplete: boolean } {
  const { trees, isComplete } = search(key, ASSIGNS, run);
  return {
    members: trees.flatMap((tree) => accessesIn(tree, key)).filter((member) => writerOf(member)),
    isComplete,
  };
}

/** Each `x.key` through which a list may be changed, as in `x.key.push(…)`. */
export function changersOf(key: string, run: Run): Member[] {
  return search(key, CHANGES, run)
    .trees.flatMap((tree) => accessesIn(tree, key))
    .filter((member) => memberOn(member));
}

/** What code outside a literal or a class may have assigned to one of its keys. */
export function writtenTo(
  holder: Value,
  key: string,
  run: Run,
  isOwn: (member: Member) => boolean = () => false,
): Origin[] {
  const { members } = writersOf(key, run);
  if (members.length > LIMITS.writesFollowed) return UNKNOWN;
  const assigned = members.flatMap((member) => {
    if (isOwn(member)) return [];
    const targets = originsOf(member.object, run.at(member)).map(({ value }) => value);
    const mayBeIt = targets.some(
      (target) =>
        (target.kind === 'unknown' && holder.kind !== 'module') || identityOf(target) === identityOf(holder),
    );
    return mayBeIt ? assignedTo(member, key, run) : [];
  });
  return 'node' in holder || holder.kind === 'instance' || holder.kind === 'module'
    ? [...assigned, ...alterationsOf(holder, key, run)]
    : assigned;
}

export function accessesIn(tree: Tree, key: string): Member[] {
  return namesIn(tree, key.replace(/^#/, '')).flatMap((name) => {
    const parent = parentOf(name)!;
    const member = parent.type === 'PrivateName' ? parentOf(parent) : parent;
    return isMember(member) && member.object !== name && keyOf(member) === key ? [member] : [];
  });
}

function search(key: string, then: string, { walk }: Run): Found {
  return walk.project.searchFor(`\\.${key.replace(/\W/g, '.')}${then}`, `.${key}`);
}
