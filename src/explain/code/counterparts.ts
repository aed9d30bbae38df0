/** What JavaScript's types have in place of the usual methods of Python, Java, C# and each other. */

export type Counterpart =
  | {
      name: string;
      /** The numbers of arguments with which the two mean the same. */
      takes: number[];
      /** What goes first between the brackets. */
      opening?: string;
      isProperty?: boolean;
    }
  | { advice: string };

const LENGTH = { name: 'length', takes: [0], isProperty: true };
const SIZE = { name: 'size', takes: [0], isProperty: true };

function method(name: string, ...takes: number[]): Counterpart {
  return { name, takes };
}

/** Each key lists the names that are written by mistake. */
const BY_TYPE: Record<string, Record<string, Counterpart>> = {
  Array: {
    'append add Add addLast push_back': method('push', 1),
    'prepend addFirst': method('unshift', 1),
    'contains Contains has': method('includes', 1),
    'extend addAll AddRange': { name: 'push', takes: [1], opening: '...' },
    'length size len count Count': LENGTH,
    index: method('indexOf', 1),
    get: method('at', 1),
    'first getFirst': { name: 'at', takes: [0], opening: '0' },
    'last getLast': { name: 'at', takes: [0], opening: '-1' },
    'any Any anyMatch': method('some', 1),
    'all All allMatch': method('every', 1),
    'each for_each': method('forEach', 1),
    Where: method('filter', 1),
    Select: method('map', 1),
    flatten: method('flat', 0),
    'copy clone': method('slice', 0),
    isEmpty: { advice: 'Test whether its length is 0.' },
    clear: { advice: 'Set its length to 0.' },
    'remove delete': { advice: 'Use splice(index, 1), or filter() for a copy without the item.' },
    insert: { advice: 'Use splice(index, 0, item).' },
    sum: { advice: 'Use reduce((sum, item) => sum + item, 0).' },
  },
  String: {
    'contains Contains has': method('includes', 1),
    'length size len': LENGTH,
    'padRight PadRight ljust': method('padEnd', 1, 2),
    'padLeft PadLeft rjust': method('padStart', 1, 2),
    'upper toUpper ToUpper upcase': method('toUpperCase', 0),
    'lower toLower ToLower downcase': method('toLowerCase', 0),
    strip: method('trim', 0),
    'lstrip stripLeading': method('trimStart', 0),
    'rstrip stripTrailing': method('trimEnd', 0),
    index: method('indexOf', 1),
    'rfind rindex': method('lastIndexOf', 1),
    compareTo: method('localeCompare', 1),
    equals: { advice: 'Compare strings with ===.' },
    isEmpty: { advice: 'Test whether its length is 0.' },
    format: { advice: 'Use a template literal, as in `Hello ${name}`.' },
  },
  Set: {
    'push append Add': method('add', 1),
    'includes contains Contains': method('has', 1),
    'remove discard': method('delete', 1),
    'length size len count': SIZE,
    isEmpty: { advice: 'Test whether its size is 0.' },
  },
  Map: {
    'put add Add': method('set', 2),
    'includes contains containsKey ContainsKey hasKey': method('has', 1),
    remove: method('delete', 1),
    'items entrySet': method('entries', 0),
    keySet: method('keys', 0),
    'length size len count': SIZE,
    getOrDefault: { advice: 'Use get(key) ?? fallback.' },
    isEmpty: { advice: 'Test whether its size is 0.' },
  },
};

/** By the type and the name, as in `Array.append`. */
export const COUNTERPARTS = new Map(
  Object.entries(BY_TYPE).flatMap(([type, table]) =>
    Object.entries(table).flatMap(([names, counterpart]) =>
      names.split(' ').map((name) => [`${type}.${name}`, counterpart] as const),
    ),
  ),
);

/** These tell that a string was meant, even where the source does not show the receiver. */
export const ONLY_OF_STRINGS = new Set(
  'padRight padLeft ljust rjust toUpper toLower lstrip rstrip'.split(' '),
);
