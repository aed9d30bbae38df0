/** Tells what is said about a secret from the secret itself. The words are a closed list, which no passphrase keeps to. */

const setOf = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));

/** A diagnosis has at least one of these. */
const VERDICTS = setOf(`
  required requires missing invalid expected must should cannot can't not no too empty blank expired revoked
  malformed incorrect unauthorized forbidden denied failed mismatch unset undefined unknown unsupported
  doesn't don't isn't needs shorter longer rejected refused`);
const OTHER_WORDS = setOf(`
  a an the is are was be been has have do does to of or and at in for with than but it this that your only one
  please provide provided enter set defined found given allowed received got contain contains include match matches
  least most more less fewer equal exactly minimum maximum min max length long short small big weak strong common
  enough valid input value values field path property type format pattern option key variable environment
  string number boolean object array null nan integer url uuid email base64 hex non-empty nonempty
  character characters character(s) chars bytes items digit digits letter letters uppercase lowercase upper lower
  case special symbol signature header password passwords token secret credentials jwt api access already used wrong`);

/** The field that a validator names first, as in "`password` is required" and "JWT_SECRET must be set". */
const SUBJECT =
  /^(?:Path )?(?:["'`][a-z_.]+["'`]|[a-z_.]*(?:password|secret|token|key)) (?=is |must |should |cannot |length )/i;
/** A number passes only as a bound, since any other may be the value. */
const BOUND = /(?:\b(?:least|most|than|exactly|length|of) |[<>]=? ?)\d{1,4}\b|\b\d{1,4}(?= char)/g;
const LONGEST = 200;

/** Whether a string is a validator's or a library's message, and so surely no secret. One that quotes a value is not. */
export function readsAsDiagnosis(value: string): boolean {
  if (value.length > LONGEST) return false;
  const words = value
    .replace(SUBJECT, '')
    .replace(BOUND, '')
    .toLowerCase()
    .split(/[.,:;]?(?: +|$)/)
    .filter(Boolean);
  return (
    words.some((word) => VERDICTS.has(word)) &&
    words.every((word) => VERDICTS.has(word) || OTHER_WORDS.has(word))
  );
}

const OPENS_A_SENTENCE =
  /^(?:must|should|is|was|has|does|did|cannot|can't|could|couldn't|expected|please|unable|no such|not an?|too (?:short|long|many|few))\s/i;
const TELLS_OF_FAILURE =
  /\b(?:not (?:found|set|defined|provided|allowed|supported|valid|configured|available|be|match|exist)|(?:must|should) \w+|failed|failure|missing|invalid|required|expired|denied|refused|rejected|unauthorized|unavailable|unsupported|deprecated|timed out|error)\b/i;

/** Whether bare words are a sentence about a failure. This asks less than `readsAsDiagnosis`, so it is not for quoted values. */
export function readsAsProse(phrase: string): boolean {
  const [first = '', second] = phrase.split(' ', 2);
  if (!second || looksGenerated(first) || /^(?:Bearer|Basic)$|=/.test(first)) return false;
  return OPENS_A_SENTENCE.test(phrase) || TELLS_OF_FAILURE.test(phrase);
}

/** A call, a path, a URL, an error's code or a variable's name. */
const NAMES_SOMETHING = /^[\w.]+\(|^\.{0,2}\/[a-z._-]+\/|^\w+:\/\/|^[A-Z]+(?:_[A-Z]+\d?)+$/;

/** Whether a word is no word of a language: it has digits, signs inside it, or many changes of case. */
export function looksGenerated(word: string): boolean {
  if (NAMES_SOMETHING.test(word)) return false;
  if (/\d/.test(word)) return /[a-z]/i.test(word) || word.length > 3;
  return /\w[!@#$%^&*+]+\w/.test(word) || (word.match(/[a-z][A-Z]/g)?.length ?? 0) > 3;
}
