// What Node's report says and ours does not. A word is not lost where it is masked, or lies inside something
// that we close and count.

/** What Node prints and we do not: the programs, the lines of Node's report, the words, and the reason. */
const EXCEPTIONS = [
  {
    line: /127\.0\.0\.1|port|pid|date:|duration|expiredAt|^\(node:\d+\) Warning/i,
    word: /^\d+$/,
    why: 'it differs from run to run',
  },
  { program: /^got/, line: /^ {4,6}\w+: \d+,?$/, word: /^\d+$/, why: 'timings differ from run to run' },
  {
    program: /^got/,
    line: /options: Options \{|^ {4}_\w+: /,
    why: "Node's crash ignores the class's own inspector, which we heed",
  },
  {
    program: /^axios/,
    line: /\[class \w+ .*\] \{|^ {8}(?:LINE_BREAK|DEFAULT_CONTENT_TYPE)|\[class \w+\]/,
    why: 'a class is named, and not opened',
  },
  {
    program: /^axios-refused/,
    line: /^ {2}Caused by: /,
    why: 'axios repeats its cause in its stack, and we draw it once',
  },
  {
    program: /^execsync/,
    line: /Buffer\(\d+\) \[Uint8Array\]|^[\d ,]+$/,
    why: 'we give the same bytes as text',
  },
  {
    program: /^fetch-(?:abort|timeout)/,
    word: /^DOMException$/,
    why: 'the kind is its name, such as AbortError',
  },
  { program: /^joi/, line: /^\[Error \[ValidationError\]/, word: /^Error$/, why: 'the kind is its name' },
  { program: /^(?:ajv|pglite)/, quoted: true, why: 'a minified line is cut to a window around its caret' },
  {
    program: /^jwt/,
    quoted: true,
    why: 'for an object that is no native error, Node prints its quotation unmasked or not at all',
  },
  { word: /^(?:cause|errors|jse_cause|ve_cause)$/, why: 'it is drawn under "Caused by" or "Error 1 of 2"' },
  { word: /^hint$/, why: 'it is drawn after "Hint:"' },
  {
    line: /<ref \*\d+>|\[Circular \*\d+\]|prototype\]/,
    word: /^(?:ref|\d+|Object|null|prototype)$/,
    why: "it is inspect's own notation",
  },
];

const wordsOf = (text) => text.replace(/\\[nr]/g, ' ').match(/[\p{L}_$][\p{L}\d_$]*|\d+/gu) ?? [];
const FRAME = /^\s+(?:at |\.\.\. \d+ lines? matching)/;

/** Each line of Node's report, with the keys that it stands under. */
function linesOf(report) {
  const lines = report.split('\n');
  // The place, the line and the caret. Where they are of Node's own source, they say nothing of the app.
  const start = lines.findIndex((line) => /^\S.*:\d+$/.test(line));
  const [place, quoted] = lines.splice(start, 3);
  const open = [];
  const rest = lines.map((text) => {
    const indent = text.search(/\S/);
    while (indent >= 0 && open.at(-1)?.indent >= indent) open.pop();
    open.push({ indent, key: /^\s+\[?'?([^\s:'\]]+)'?\]?: /.exec(text)?.[1] });
    return { text, keys: open.flatMap(({ key }) => key ?? []) };
  });
  return {
    places: [place, ...lines.filter((line) => FRAME.test(line))],
    lines: [...(place.startsWith('node:') ? [] : [{ text: quoted, keys: [], quoted: true }]), ...rest],
  };
}

/** The keys under which we mask a value, or close one and count what it holds. */
function closedKeys(report) {
  const closed =
    /([^\s:'{]+)'?: (?:\[[^\]\n]*\d+ (?:fields?|items?|entry|entries)\]|\[shown elsewhere\]|(?:\[ )?'\[redacted\]')/g;
  return new Set([...report.matchAll(closed)].map(([, key]) => key));
}

export function lossesOf(program, bare, ours) {
  const { places, lines } = linesOf(bare);
  const locations = places.flatMap((text) =>
    /node:|node_modules/.test(text) ? [] : (/[\w-]+\.[cm]js:\d+(?::\d+)?/.exec(text) ?? []),
  );
  const [shown, closed] = [new Set(wordsOf(ours)), closedKeys(ours)];
  const excused = (word, { text, keys, quoted }) =>
    keys.some((key) => closed.has(key)) ||
    (quoted && ours.includes('[redacted]')) ||
    EXCEPTIONS.some(
      (rule) =>
        (rule.program?.test(program) ?? true) &&
        (rule.line?.test(text) ?? true) &&
        (rule.word?.test(word) ?? true) &&
        (!rule.quoted || quoted),
    );
  const lost = lines.flatMap((line) => {
    const unmasked = line.text.replace(/(\w+): '[^']*'/g, (pair, key) => (closed.has(key) ? key : pair));
    const words = FRAME.test(line.text)
      ? []
      : wordsOf(unmasked).filter((word) => !shown.has(word) && !excused(word, line));
    return words.length > 0 ? [`${words.slice(0, 9)} in: ${line.text.slice(0, 120)}`] : [];
  });
  return [...locations.filter((location) => !ours.includes(location)), ...lost];
}
