/**
 * Jest reads an error twice when a file ends: for the results that reporters and JUnit files get, and a moment later
 * for the text that it prints. Only the second reading is to see our report, and the error is then put back.
 */

export type Undo = () => void;

/** Jest would print these again, each with a code frame. */
const COVERED = ['message', 'cause', 'errors'];

/** Jest prints the `stack` only of what it takes for an error, so a plain object borrows `prototype`. */
export function disguise(error: object, stack: string, prototype: object): Undo {
  const original = Object.getPrototypeOf(error) as object | null;
  const undos = [
    replace(error, 'stack', { value: stack }),
    ...COVERED.filter((key) => key in error).map((key) =>
      replace(error, key, { value: key === 'message' ? '' : undefined }),
    ),
  ];
  Reflect.setPrototypeOf(error, prototype);
  return () => {
    Reflect.setPrototypeOf(error, original);
    for (const undo of undos) undo();
  };
}

export function disguiseOnceRead(error: object, stack: string, prototype: object): Undo {
  const original: unknown = Reflect.get(error, 'stack');
  let isRead = false;
  let undo = replace(error, 'stack', {
    get() {
      // The results are all made in one turn, and the text in a later one.
      if (!isRead)
        void Promise.resolve().then(() => {
          undo();
          undo = disguise(error, stack, prototype);
        });
      isRead = true;
      return original;
    },
  });
  return () => undo();
}

function replace(error: object, key: string, descriptor: PropertyDescriptor): Undo {
  const original = Object.getOwnPropertyDescriptor(error, key);
  // V8 keeps `stack` in a slot, which a definition would write to.
  Reflect.deleteProperty(error, key);
  Reflect.defineProperty(error, key, { ...descriptor, configurable: true });
  return () => {
    Reflect.deleteProperty(error, key);
    if (original) Reflect.defineProperty(error, key, original);
  };
}
