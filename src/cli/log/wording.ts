/** Parts a message into what stays the same each time that a fault strikes, and the values that vary. */

const VALUE = '\0';

/** Numbers that name the fault. Each pattern captures one. */
const TELLING_NUMBERS = [
  // Request failed with status code 503; HTTP/1.1 503; responded with 503; 429 Rate limit reached
  /\b(?:status(?:[ _]?code)?|http(?:\/[\d.]{1,3})?|response|responded(?: with)?(?: a)?|returned|failed(?: with)?)[ :="'([]{1,4}([1-5]\d\d)(?![\w-]|\.\d| ?(?:ms|rows|items|bytes)\b)/gi,
  /^\[?([45]\d\d)(?:$|[\]:]| [A-Z{<-]| status)/g,
  // exit code 137; errno 1062; Minified React error #418; SQLSTATE[23505]
  /\b(?:(?:error|exit|response|with|close)[ _]?code|errno|error(?: number)?(?= #?\d)|sqlstate)[ :=#"'([]{1,4}(-?\d[\dA-Z]{0,9})(?![\w-]|\.\d)/gi,
  /[{(,]\s{0,20}"?code"?[:= ] ?["']?([\w-]{1,40})/g,
  // ORA-00942: table or view does not exist. An order such as ORD-10442 has the same shape, but not the place.
  /(?:^|: |\berror )([A-Z]{1,6}-?\d{3,7}[A-Z]?)(?=:)/gm,
  /\b((?:ORA|TNS|PLS|NJS|DPI)-\d{3,5}|(?:TS|AADSTS|E)\d{4,6})\b/g,
  // connect ECONNREFUSED ::1:5432; listen EADDRINUSE: address already in use :::3000
  /\b(?:connect|listen|bind) E[A-Z]{3,20}\b[a-z :]{0,40}\S{0,255}:(\d{1,5})\b/g,
];
/** `10.0.0.1:5432`, `redis://cache:6379`, `server at db:5432`, `port 5432`. */
const PORT =
  /(?:(?:\b\d{1,3}(?:\.\d{1,3}){3}|\blocalhost|\]|[/@][a-z][\w.-]{0,100}(?<=(?:\/\/|@)[\w.-]+)|\b(?:at|to) [`'"]?[a-z][\w.-]{0,100}(?<!\.[cm]?[jt]sx?)`?):`?|\bport[ :=]{1,2})(\d{2,5})\b(?!:\d)/gi;
/** The system gives each client a port from here up. */
const FIRST_EPHEMERAL_PORT = 32_768;

/** V8 quotes the text as it is, with any quotes of its own. */
const JSON_EXCERPT = /^Unexpected token [^]* is not valid JSON$/;
const QUOTED =
  /(?<![\w'"`])(?:'[^\n]{0,500}?'|"(?:[^"\\\n]|\\.){0,500}"|`[^`\n]{0,500}`|“[^”\n]{0,500}”)(?!\w)/g;
/** What is quoted after these is a name in the program or its schema, or another error's words. */
const BEFORE_NAME =
  /(?:\b(?:reading|setting|property|module|package|named|column|relation|table|constraint|for key)|\b(?:code|type|error|message|reason)"?:) ?$/i;
const AFTER_NAME = /^ (?:claim|header|column|table)\b/;
const LONGEST_LEAD = 12;

const MONTH = '(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]{0,6}';
const VALUES = [
  // V8 puts these values in with no quotes.
  /(?<=^Cannot convert ).*(?= to a BigInt$)|(?<=^Invalid regular expression: )\/.*\/[a-z]*(?=: )/g,
  // Invalid Version: latest. Several words there would be a reason, and capitals a code.
  /(?<=^(?:[Ii]nvalid|[Uu]nknown|[Uu]nsupported)(?: [A-Za-z]{1,20}){1,3}: )(?![A-Z_]+$)\S+$/g,
  // Mon Jan 05; Mon, 05 Jan; January 5; and the zone, which changes with the season
  new RegExp(
    String.raw`\b(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]{0,6},? )?(?:${MONTH} {1,2}\d{1,4}|\d\d? ${MONTH})\b`,
    'g',
  ),
  /(?<=\d) (?:GMT[+-]\d{4}(?: \([\w ]{1,60}\))?|[AP]M\b)/g,
  // A temporary file, and a URL's query
  /(?<=[\\/](?:te?mp|var\/folders)[\\/])[^\s'",]+/gi,
  /(?<=\w\?)[\w%[\]-]{1,80}=[^\s'"]*/g,
  // An email address
  /(?<![\w.+-])[\w.+-]{1,64}@[a-z][\w-]{0,62}(?:\.[a-z][\w-]{0,62}){1,8}/gi,
  // cus_QwErTyUiOpAsDf
  /\b[a-z]{2,8}_(?=(?:[a-z]*[A-Z]){3})(?=[A-Z]*[a-z])[A-Za-z]{12,}\b/g,
  // A word with a digit in it, or a run of hexadecimal that happens to have none
  /(?<![\w-])(?:[a-z_-]*\d[\w-]*|[a-f]{8}[a-f-]*(?![\w-]))/gi,
];
/** The parts of a decimal, a time, an IP address or a list. */
const JOINED_VALUES = /:{0,2}\0(?:[.,:+ ]{0,2}\0)*/g;
/** 1 item, 2 items */
const PLURAL = /(?<=\0 [a-z]{2,20})s\b/g;

/** The message with a mark in place of each value. */
export function wordingOf(message: string): string {
  const unquoted = message
    .replace(JSON_EXCERPT, 'Unexpected token in JSON')
    .replace(QUOTED, (quoted, at: number, text: string) => {
      const isName = BEFORE_NAME.test(text.slice(Math.max(0, at - LONGEST_LEAD), at));
      const after = text.slice(at + quoted.length, at + quoted.length + LONGEST_LEAD);
      return isName || AFTER_NAME.test(after) ? quoted : VALUE;
    });
  return VALUES.reduce((text, pattern) => text.replace(pattern, VALUE), unquoted)
    .replace(JOINED_VALUES, VALUE)
    .replace(PLURAL, '');
}

/** The HTTP statuses, servers' ports and vendors' error numbers in a message. */
export function tellingNumbersIn(message: string): string[] {
  if (!/\d/.test(message)) return [];
  const captured = (pattern: RegExp): string[] => {
    // matchAll() would copy the pattern for each message.
    const numbers: string[] = [];
    for (let found = pattern.exec(message); found; found = pattern.exec(message))
      numbers.push(found[1] ?? '');
    return numbers;
  };
  return [
    ...TELLING_NUMBERS.flatMap(captured),
    ...captured(PORT).filter((port) => Number(port) < FIRST_EPHEMERAL_PORT),
  ];
}
