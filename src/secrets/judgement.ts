/** Whether what follows a secret key is something other than its value. Where real doubt remains, it is the value. */
import { isLexerToken, isSetting } from './look-alikes';
import type { Pair } from './pairs';
import { looksGenerated, readsAsDiagnosis, readsAsProse } from './prose';

/** Masked already, or standing for a value that is not there. */
const STAND_IN =
  /^(?:\[redacted\]|(?:true|false|null|undefined|\[(?:object )?(?:Object|Array)\]|\$\{[\w.]+\}|<[a-z _-]+>|(?:\w{1,40}\()?(?:\$\d\d?|\?)|\*+|\.\.\.)(?=$|[\s"'`]|\\[rn]|[,;&)}\]]+(?:$|[\s"']|\w+=)))/;
const ERROR_NAME = /^[A-Z]\w*(?:Error|Exception|Warning)$/;
const AFTER_A_FLAG =
  /^(?:is|was|and|or|to|must|needs|requires|cannot|flag|option|argument|instead|when|with|for|if|can|may|has)(?![^\s,.])/i;
const PASSWORD_KEY = /pass(?:_?w(?:or)?d|_?phrase)?$|pwd$/i;
/** No sentence has such a word, so it names a header or a setting. */
const SETTING_KEY = /\w-(?:key|token|secret|password)$|^authorization$/i;

export function holdsNoSecret(pair: Pair): boolean {
  return STAND_IN.test(pair.after) || isEmpty(pair) || isNoKey(pair) || isParsersToken(pair) || isProse(pair);
}

/** `credentials: 'include'`, and `token: { type: 'number', value: '42' }`. */
export function isLookAlike({ key, after }: Pair): boolean {
  const [, quoted, bare] = /^(?:\\*["'`]([\w-]+)\\*["'`]|([\w-]+)(?:$|[,;}]| \}))/.exec(after) ?? [];
  if (isSetting(key, quoted ?? bare)) return true;
  const object = /^tokens?$/i.test(key) ? /^(?:\[ ?)?\{[^{}]*/.exec(after)?.[0] : undefined;
  if (object === undefined) return false;
  const members = [...object.matchAll(/(\w+)\\*"?: ?(?:\\*["']([^"'\\]*)|([^\s,]+))/g)];
  const fields = new Map(members.map(([, name, string, other]) => [name, string ?? other]));
  return isLexerToken((name) => fields.get(name));
}

/** The quote in `expected "password=" here` opens no value. */
function isEmpty({ after, within }: Pair): boolean {
  return within !== '' && after.startsWith(within) && /^(?:$|[\s,.;)\]}])/.test(after.slice(within.length));
}

/** A name may hold a secret word and be an error's, a host's, a file's, a URL's user or a part of an ARN. */
function isNoKey({ key, separator, spaced, before, after }: Pair): boolean {
  if (key.startsWith('--no-')) return true;
  if (separator !== ':') return false;
  if (ERROR_NAME.test(key)) return true;
  if (spaced) return false;
  if (/(?::\/\/|arn:[\w:-]*)$/.test(before) || /^(?:\/\/|\d+:\d+(?!\w))/.test(after)) return true;
  const isHost =
    /[/\\@.]$|\b(?:to|at|on|from|host|reach|E[A-Z]+) $/.test(before) ||
    /-(?!key|token|secret)[a-z\d]+$/.test(key);
  return isHost && !PASSWORD_KEY.test(key) && /^\d{1,5}(?:$|[\s/,)'"]|[.:](?!\w))/.test(after);
}

function isParsersToken({ key, separator, before, after }: Pair): boolean {
  if (!/^tokens?$/i.test(key) || separator !== ':') return false;
  return (
    /(?:unexpected|expected) $/i.test(before) ||
    /^(["'`])[^\w\s]{1,3}\1/.test(after) ||
    /^\S{1,18},? (?:(?:at|on|in) (?:line|position|column|offset|index|\d+:\d+(?![:\d]))|\(\d+:\d+\))/.test(
      after,
    )
  );
}

/** The less a syntax says that a value follows, the more the value must look like one. */
function isProse({ key, separator, syntax, before, after }: Pair): boolean {
  if (syntax === 'flag') return separator === '' && AFTER_A_FLAG.test(after);
  // A quoted value and a list are judged string by string, as they are read.
  if (/^(?:\\*["'`]|[[{])/.test(after)) return false;
  const phrase = after.split(/\\[rn]|["'`]$| ?[}\]]/, 1)[0]!;
  const word = /^\S*/.exec(phrase)![0].replace(/[,.;:)"'`]+$/, '');
  switch (syntax) {
    case 'member':
      return readsAsDiagnosis(phrase.split(',', 1)[0]!);
    case 'header':
      return readsAsDiagnosis(phrase) || (/[a-z] $/i.test(before) && readsAsProse(phrase));
    case 'line':
      // What a code frame quotes is a file, and no sentence.
      return !/\d ?[|│]/.test(before) && (readsAsDiagnosis(phrase) || readsAsProse(phrase));
    case 'sentence': {
      if (looksGenerated(word)) return false;
      if (readsAsDiagnosis(word) || readsAsDiagnosis(phrase)) return true;
      if (SETTING_KEY.test(key)) return readsAsProse(phrase);
      return !(PASSWORD_KEY.test(key) && /^[^\s(]+(?:,|$)/.test(phrase));
    }
    default:
      return false;
  }
}
