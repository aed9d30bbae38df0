/** The secrets of one rendering, which remember what they mask and know the environment's. */
import { isSameList } from '../resources/same-list';
import { EnvironmentSecrets, type Environment } from './environment';
import { KnownValues } from './known-values';
import { joined, type Range } from './ranges';
import { maskWith, NO_SECRETS, type Secrets } from './secrets';

export interface Learning extends Secrets {
  /** What these were made from. */
  readonly given: Secrets;
  /** Grows with each value that is learnt. */
  learnt(): number;
  /** Finds the known values, and nothing else. */
  readonly known: Secrets;
  /** Masks no mere part of a known value. A stranger who saw his guess at a part masked could find the rest. */
  maskForStranger(text: string): string;
  /** These without the learning. While nothing is learnt it is the same object for every error, which caches need. */
  settled(): Secrets;
}

interface Shared {
  /** What it was made from. */
  found: EnvironmentSecrets;
  cwd: string;
  ordinary: ReadonlySet<string>;
  values: KnownValues;
  secrets: Secrets;
}

const shared = new WeakMap<Secrets, Shared>();

export function isLearning(secrets: Secrets): secrets is Learning {
  return 'learnt' in secrets;
}

export function learning(given: Secrets, environment: Environment, cwd: string): Learning {
  if (given === NO_SECRETS)
    return {
      ...given,
      given,
      learnt: () => 0,
      known: given,
      maskForStranger: given.mask,
      settled: () => given,
    };
  const { ordinary, values, secrets } = sharedBy(given, environment, cwd);
  const own = new KnownValues(ordinary);
  const known = (text: string): Range[] => values.rangesIn(text).concat(own.rangesIn(text));
  const learn = (text: string): Range[] => {
    const ranges = given.find(text);
    for (const range of ranges) own.add(text.slice(...range));
    return ranges;
  };
  // Spelt out, since V8 is slow to add fields to a spread and this is made for each error.
  const { isKey, isNamed, find, mask } = finding(given, learn, known);
  return {
    isKey,
    isNamed,
    find,
    mask,
    hide: (value) => {
      own.add(value);
      // A URL under a secret key has its password among its parts.
      learn(value);
      return given.hide(value);
    },
    given,
    learnt: () => own.count,
    known: finding(NO_SECRETS, NO_SECRETS.find, known),
    maskForStranger: (text) =>
      finding(given, given.find, (plain) =>
        values.wholeRangesIn(plain).concat(own.wholeRangesIn(plain)),
      ).mask(text),
    settled: () => (own.count === 0 ? secrets : finding(given, given.find, known)),
  };
}

/** For drawing a model that was read with `read`, which need not come from the same settings. */
export function secretsToDraw(read: Learning, settings: Secrets): Secrets {
  if (settings === read || settings === read.given) return read.settled();
  return settings === NO_SECRETS ? settings : finding(settings, settings.find, read.known.find);
}

function finding(
  { isKey, isNamed, hide }: Secrets,
  first: Secrets['find'],
  second: Secrets['find'],
): Secrets {
  const find = (text: string): Range[] => joined(first(text).concat(second(text)));
  return { isKey, isNamed, hide, find, mask: maskWith(find) };
}

function sharedBy(given: Secrets, environment: Environment, cwd: string): Shared {
  const last = shared.get(given);
  if (last?.cwd === cwd && last.found.areCurrent(environment)) return last;
  const found = new EnvironmentSecrets(environment, given);
  // Caches know these secrets by their identity.
  if (last?.cwd === cwd && isSameList(last.found.values, found.values)) return Object.assign(last, { found });
  // A development password is often the project's name, which is in the path of every frame.
  const ordinary = new Set(cwd.split('/'));
  const values = new KnownValues(ordinary);
  for (const value of found.values) values.add(value);
  const secrets = values.count === 0 ? given : finding(given, given.find, (text) => values.rangesIn(text));
  const made = { found, cwd, ordinary, values, secrets };
  shared.set(given, made);
  return made;
}
