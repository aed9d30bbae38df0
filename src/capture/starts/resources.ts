/** Reads and taps Node's own resources, which the app does not hold. */
import { dataAt, isObject } from '../../inspect/properties';

type Callback = (...args: unknown[]) => unknown;

/** Shows `see` the arguments of a resource's callback. Node may set the callback after it made the resource. */
export function tap(resource: object, key: string, see: (...args: unknown[]) => void): void {
  const put = (value: unknown): void =>
    void Reflect.defineProperty(resource, key, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    });
  const wrap = (callback: unknown): void => {
    if (typeof callback !== 'function') return put(callback);
    put(function (this: unknown, ...args: unknown[]): unknown {
      // V8 names the callback's frame by the key that holds it.
      put(callback);
      try {
        see(...args);
      } catch {
        // This failure goes without its start.
      }
      return Reflect.apply(callback as Callback, this, args);
    });
  };
  if (Object.hasOwn(resource, key)) wrap(dataAt(resource, key));
  else Reflect.defineProperty(resource, key, { set: wrap, configurable: true });
}

/** The socket, stream or child process that a handle works for. */
export function ownerOf(handle: object): object | undefined {
  const key = Object.getOwnPropertySymbols(handle).find(({ description }) => description === 'owner_symbol');
  const owner: unknown = key && Reflect.get(handle, key);
  return isObject(owner) ? owner : undefined;
}
