/** Masks a JSON record token by token, with no recursion, since it can be of any depth. */
import { memberJudge } from '../../secrets/members';
import { REDACTED, type Secrets } from '../../secrets/secrets';
import { isHidden, type Secrecy } from '../../secrets/structure';

/** A primitive, or an object or an array with the places of its first and last tokens. */
interface Value {
  start: number;
  end: number;
  primitive?: unknown;
  members?: Value[];
  key?: string;
  parent?: Value;
  /** The members by key, made on need. */
  fields?: Map<string | undefined, unknown>;
  secrecy: Secrecy;
  /** The outermost value under a secret key that holds it, which may be itself. */
  secret?: Value;
  verdict?: 'hidden' | 'telling';
}

/** Masks whole what stands under a secret key, unless it only tells of one, and the secrets in each other string. */
export function maskTokens(tokens: string[], secrets: Secrets): string {
  const values = valuesIn(tokens);
  for (const value of values) {
    const { members, primitive, secret, secrecy } = value;
    if (members) judgeMembers(value, members, tokens, secrets);
    else if (secret && isHidden(primitive, secrecy)) {
      secrets.hide(typeof primitive === 'string' ? primitive : tokens[value.start]!);
      secret.verdict = 'hidden';
    } else if (secret && primitive && primitive !== true) secret.verdict ??= 'telling';
  }
  for (const { start, end, members, secrecy, secret, verdict } of values) {
    if (secret?.start !== start) continue;
    // The keys of an object that tells nothing may be the secrets themselves.
    if (secrecy === 'named' || verdict === 'hidden' || (members?.length && !verdict))
      tokens.fill('', start, end + 1)[start] = JSON.stringify(REDACTED);
  }
  const masked = tokens.map((token) =>
    token.startsWith('"') ? JSON.stringify(secrets.mask(JSON.parse(token) as string)) : token,
  );
  // JSON lets these controls stand bare, and has no `\x` escape to show them by.
  return masked.join('').replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}

function judgeMembers(owner: Value, members: Value[], tokens: string[], secrets: Secrets): void {
  const at = (index: number): unknown => members[index]?.primitive;
  const { parent } = owner;
  // Of a key that is repeated only the last counts, or one long statement could be read again for each.
  const hasSiblings =
    parent !== undefined && owner.key !== undefined && fieldOf(parent, owner.key) === members;
  const judge = memberJudge(
    {
      secrecy: owner.secrecy,
      key: owner.key,
      field: (name) => fieldOf(owner, name),
      sibling: (name) => (hasSiblings ? fieldOf(parent, name) : undefined),
      items: tokens[owner.start] === '[' ? { length: members.length, at } : undefined,
    },
    secrets,
  );
  members.forEach((member, index) => {
    const { key, primitive, start } = member;
    member.secrecy = judge.secrecyOf(key, primitive, index);
    if (key !== undefined && judge.hidesKey(key)) tokens[start - 2] = JSON.stringify(secrets.hide(key));
  });
  // Masking an `auth` whole would hide who is logged in.
  const tellsWho = (member: Value): boolean =>
    member.secrecy === 'open' || (member.secrecy === 'login' && member.members !== undefined);
  if (owner.secrecy === 'login' && owner.secret === owner && members.some(tellsWho)) owner.secret = undefined;
  for (const member of members)
    member.secret = owner.secret ?? (member.secrecy === 'open' ? undefined : member);
}

function fieldOf(owner: Value, name: string): unknown {
  owner.fields ??= new Map(owner.members?.map(({ key, primitive, members }) => [key, members ?? primitive]));
  return owner.fields.get(name);
}

/** Every value, each before its members. */
function valuesIn(tokens: string[]): Value[] {
  const values: Value[] = [];
  const open: Value[] = [];
  tokens.forEach((token, at) => {
    if (token === '}' || token === ']') open.pop()!.end = at;
    else if (token !== ',' && token !== ':' && tokens[at + 1] !== ':') {
      const key = tokens[at - 1] === ':' ? (JSON.parse(tokens[at - 2]!) as string) : undefined;
      const value: Value = { start: at, end: at, key, parent: open.at(-1), secrecy: 'open' };
      open.at(-1)?.members!.push(value);
      values.push(value);
      if (token === '{' || token === '[') open.push(Object.assign(value, { members: [] }));
      else value.primitive = JSON.parse(token);
    }
  });
  return values;
}
