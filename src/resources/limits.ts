const MiB = 1024 * 1024;

/** Time and memory grow linearly below each limit. Past one, a rendering cuts and says how much it cut. */
export const LIMITS = {
  message: MiB,
  /** Messages, diffs and string fields of all the errors in one rendering, in characters. Past it no more errors are read. */
  text: 8 * MiB,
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
  /** A text among the facts, such as a body or a child's output: its characters, and the lines kept at each end. */
  body: 16 * 1024,
  bodyLines: 40,
  /** Of one snippet. */
  labels: 100,
  snippetRows: 200,
  /** What `styled-error/debug` keeps: of one frame, of one error, of a string, and of a stack. */
  values: 20,
  framesWithValues: 5,
  valueString: 200,
  stackFrames: 100,
  /** Entries of a folder that are searched for a near name. */
  folderEntries: 5000,
  sourceFile: 10 * MiB,
  sourceMap: 64 * MiB,
  /** A larger file is not parsed, so it gets the plain mark and no claim. */
  parsedFile: MiB,
  /** For one error. */
  filesParsed: 8,
  /** Syntax trees kept for the next error, by the length of their source. */
  treesKept: 4 * MiB,
  /** Steps by which a value is followed back through the code. */
  stepsFollowed: 50,
  theme: MiB,
  themeDepth: 32,
  themeLength: 10_000,
  /** Elements in one plugin section, and how deep they nest. */
  sectionElements: 100_000,
  sectionDepth: 100,
  /** Cells of one drawing. A theme's margins multiply a long message; past this the default theme is used. */
  cells: 128 * MiB,
} as const;
