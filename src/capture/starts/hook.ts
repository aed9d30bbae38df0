/** Hears of each new asynchronous resource, but for promises. */
import { createHook, type HookCallbacks } from 'node:async_hooks';
import { v8 } from '../../resources/dependencies';

export type OnResource = (id: number, type: string, trigger: number, resource: object) => void;

/**
 * Tracking promises would slow each `await` tenfold, and add symbols that `console.log` prints to each promise.
 * Returns the function that ends the hook.
 */
export function hookResources(init: OnResource): () => void {
  let knowsOption = false;
  const hook = createHook({
    init,
    get trackPromises(): boolean {
      knowsOption = true;
      return false;
    },
  } as HookCallbacks);
  if (knowsOption || promisesAreTracked()) hook.enable();
  else withoutPromiseHooks(() => hook.enable());
  return () => void hook.disable();
}

function promisesAreTracked(): boolean {
  return Object.getOwnPropertySymbols(Promise.resolve()).length > 0;
}

/** Node 20 and 22 have no option. They install their promise hooks anew when the app enables a hook of its own. */
function withoutPromiseHooks(enable: () => void): void {
  const { promiseHooks } = v8();
  const original = promiseHooks.createHook;
  Reflect.set(promiseHooks, 'createHook', () => () => undefined);
  try {
    enable();
  } finally {
    Reflect.set(promiseHooks, 'createHook', original);
  }
}
