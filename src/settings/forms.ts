/** The ways of reading and drawing that no option changes, and in which an entry may differ from ours. */
export interface Forms {
  /** What the outermost element is called in `getObject()` and in style objects. */
  readonly rootName: string;
  /** Paths are absolute, packages stand in brackets, and the app is `[current]`. */
  readonly bracketedPaths: boolean;
  /** A thrown string is put in quotes, which tells `'42'` from `42`. */
  readonly quoteStrings: boolean;
  /** An object that a logger made of an error is read as that error. */
  readonly readLogged: boolean;
  /** Frames and fields that say little fold to a count. */
  readonly fold: boolean;
  /** The message is trimmed at both ends, and has its colon even when it is empty. */
  readonly fixedHeader: boolean;
  /** Rules win by the order in which their selectors were first seen, as in RenderKid. */
  readonly firstSeenOrder: boolean;
  /** `start()` rewrites `err.stack` unless it is told not to. */
  readonly rewriteStacks: boolean;
}

export const OWN_FORMS: Forms = {
  rootName: 'styled-error',
  bracketedPaths: false,
  quoteStrings: true,
  readLogged: true,
  fold: true,
  fixedHeader: false,
  firstSeenOrder: false,
  rewriteStacks: false,
};
