const MiB = 1024 * 1024;

/** Time and memory grow linearly below each limit. Past one, a rendering cuts and says how much it cut. */
export const LIMITS = {
  message: MiB,
  /** Messages, diffs and string fields of all the errors in one rendering, in characters. Past it no more errors are read. */
  text: 8 * MiB,
  /** The characters of an annotation's message in GitHub Actions, and of its title. */
  annotation: 2000,
  /** One line of a stack, in characters. */
  frameLine: 10_000,
  frames: 50,
  causes: 50,
  members: 100,
  errors: 500,
  properties: 50,
  /** As deep as Node's report of a crash goes. */
  propertyDepth: 5,
  propertyString: 10_000,
  /** Of an error that stands in a field. */
  fieldFrames: 10,
  /** Prototypes that are searched for a property. */
  prototypes: 50,
  className: 100,
  diffRows: 200,
  /** Bytes of Buffers and items of typed arrays that are compared, on each side of a diff. */
  diffNumbers: 100_000,
  /** Of one error's details. */
  snippets: 20,
  problems: 100,
  hints: 20,
  fixes: 5,
  /** Of one fix. With more it is left out, since a part of it would mend nothing. */
  edits: 20,
  /** Of a trail: the steps that are kept, and those that are drawn. */
  steps: 100,
  stepsDrawn: 4,
  /** A text among the facts, such as a body or a child's output: its characters, and the lines kept at each end. */
  body: 16 * 1024,
  bodyLines: 40,
  /** Of one snippet. */
  labels: 100,
  snippetRows: 200,
  /** What `styled-error/debug` keeps: of one frame, of one error, of a string, and of a stack. */
  values: 20,
  framesWithValues: 5,
  /** The latest errors of a test that are kept, to find the one behind a runner's copy. */
  testErrors: 100,
  valueString: 200,
  /** For the trail: the variables and keys of one frame that are described, and the keys of one object. */
  shapes: 40,
  keysMatched: 40,
  stackFrames: 100,
  /** Commands of failed child processes whose starts are kept. */
  failedCommands: 200,
  /** Entries of a folder that are searched for a near name. */
  folderEntries: 5000,
  /** The bytes of a script that are read for its `#!` line. Linux reads no more. */
  shebang: 256,
  sourceFile: 10 * MiB,
  sourceMap: 64 * MiB,
  manifest: 16 * MiB,
  /** A larger file is not parsed, so it gets the plain mark and no claim. */
  parsedFile: MiB,
  /** To find the cause of a syntax error: how many edits are tried, and how much text is parsed for them in all. */
  editsTried: 40,
  textReparsed: 2 * MiB,
  /** For one error. */
  filesParsed: 8,
  /** Assignments to one key. Each costs a search of its own, so with more the key's value counts as unknown. */
  writesFollowed: 200,
  /** Syntax trees kept for the next error, by the length of their source. */
  treesKept: 4 * MiB,
  /** Steps by which a value is followed back through the code. */
  stepsFollowed: 50,
  /** For one error: the expressions that are looked at, and the app's files whose text is searched for a name. */
  nodesVisited: 20_000,
  filesSearched: 400,
  /** The lists of those files, and the searches of them, that the errors of a log share. */
  searchesKept: 100,
  /** In characters, over all the searches for one error. Past it only the files that are parsed are searched. */
  textSearched: 128 * MiB,
  /** Ways by which one expression can get its value. With more, the value counts as unknown. */
  origins: 500,
  /** What the code says about errors that may come again, by the length of their stacks. */
  answersKept: MiB,
  theme: MiB,
  themeDepth: 32,
  themeLength: 10_000,
  /** Elements in one plugin section, and how deep they nest. */
  sectionElements: 100_000,
  sectionDepth: 100,
  /** Cells of one drawing. A theme's margins multiply a long message; past this the default theme is used. */
  cells: 128 * MiB,
  /** Errors that are nested further stay as fields. */
  serialisedDepth: 200,
  /** Diffing costs the square of the changes. Past this many, the two sides are shown one after the other. */
  diffEdits: 1000,
  /** A getter can make up causes for ever, so even the count of those left out has an end. */
  errorsCounted: 100_000,
  /** A longer line of a stack is not taken apart. No real frame comes near it. */
  parsedFrameLine: 2000,
  /** The longest run of frames that is recognised as repeating. */
  cycleFrames: 64,
  /** Beyond this many bytes or characters a body is not parsed: nearly all of it would be cut. */
  parsedBody: 4_000_000,
  /** Beyond these a validator's tree of findings may well be a loop, and is left to print as a field. */
  findings: 100_000,
  findingsDepth: 32,
  /** Of a snippet's text that has more characters, only what could be drawn is kept. */
  wholeSnippet: 64 * 1024,
  /** Terminals cut or drop longer targets of links. */
  linkTarget: 2000,
  /** GitHub refuses a comment of more than 65,536 characters, and the user has words to add. */
  markdownReport: 60_000,
  /** In characters. */
  markdownLine: 1000,
  markdownListing: 12_000,
  /** Of a page's theme. Each one multiplies the work of the cascade. */
  breakpoints: 7,
  /** Nested lists multiply: five levels of ten selectors would make 100,000. */
  selectorList: 100_000,
  selectorCompounds: 256,
  /** Lists and imports can multiply a small text into many rules. */
  themeDeclarations: 500_000,
  /** Each costs one more parse of the whole theme. */
  themeSyntaxErrors: 10,
  /** Of a CSS value. Each variable can double the one before it. */
  variableTokens: 1000,
  /** A longer line of a log is passed on as it arrives, unread. */
  logLine: 16 * MiB,
  /** Past this much of a log held, every open stack is ended. */
  logHeld: 24 * MiB,
  /** A stack's header is not looked for further back than this many bytes. */
  logBacklog: 4 * MiB,
  /** Of a corrupt gzip, so many bytes are read again, to save the last text before the damage. */
  gzipReread: 4 * MiB,
  /** An unfinished record of an array is searched for its end at each chunk up to this size, then at each doubling. */
  logRecordReread: 256 * 1024,
  /** JSON within JSON. Each level reads the text in it once more. */
  logRecordDepth: 8,
  /** Of an error that Node printed. Each level of nesting copies the lines in it. */
  printedErrorDepth: 60,
  /** How many different errors of a log are told apart. */
  logGroups: 10_000,
  /** The messages that a group lists, and how many more are counted in case they become commoner. */
  groupVariants: 5,
  waitingVariants: 20,
  /** Of a message longer than this only the start counts, since a summary may have cut it anywhere after that. */
  comparedMessage: 10_000,
  /** Kept of one object or array, in a long line that a summary shortens. */
  longLineMembers: 1000,
  /** In bytes: one whole example of a summary, and all of them together. Any other is shortened. */
  summaryExample: 64 * 1024,
  summaryExamples: 8 * MiB,
  /** Fields of one error that are searched for secrets. */
  propertiesSurveyed: 1000,
  /** The copy of one error's facts, in characters. */
  factsSize: 20_000,
  factsDepth: 8,
  /** Listed in one ThemeError. */
  themeProblems: 100,
} as const;
