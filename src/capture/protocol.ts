/** An inspector session in the app's own thread. It opens no port, and answers before `post` returns. */
import type { Runtime, Session } from 'node:inspector';
import { inspector } from '../resources/dependencies';

const PASSAGE = 'styled-error.passage';
const LENT_PASSAGE = '__styledErrorPassage';

export class Protocol {
  readonly session: Session = new (inspector().Session)();
  /** Names a list of ours to the inspector, which can then put any object of the app's into it. */
  #passageId: string | undefined;
  readonly #passage: unknown[] = [];
  #context: WeakRef<object> | undefined;
  #isConnected = true;

  constructor() {
    this.session.connect();
  }

  disconnect(): void {
    this.#isConnected = false;
    this.session.disconnect();
  }

  /** Undefined where the inspector refuses, or the session has ended. */
  ask<Answer>(method: string, params?: object): Answer | undefined {
    if (!this.#isConnected) return undefined;
    let answer: Answer | undefined;
    this.session.post(
      method,
      params,
      (failure, result) => void (answer = failure ? undefined : (result as Answer)),
    );
    return answer;
  }

  /** Lets `valuesOf` reach the `vm` context that has this global, in place of the one before. */
  enterContext(global: object): void {
    this.#context = new WeakRef(global);
  }

  /** The very values that the inspector describes. Undefined for objects of a `vm` context that was not entered. */
  valuesOf(remotes: Runtime.RemoteObject[]): unknown[] | undefined {
    return (
      this.#valuesInContext(remotes) ?? this.#pass(remotes, (this.#passageId ??= this.#openPassage()), 'this')
    );
  }

  /** The inspector passes an object only to a function of its own context, so the list is lent to that global. */
  #valuesInContext(remotes: Runtime.RemoteObject[]): unknown[] | undefined {
    const global = this.#context?.deref();
    const objectId = global && remotes.find((remote) => remote.objectId)?.objectId;
    if (!global || !objectId) return undefined;
    Reflect.defineProperty(global, LENT_PASSAGE, { value: this.#passage, configurable: true });
    const values = this.#pass(remotes, objectId, LENT_PASSAGE);
    Reflect.deleteProperty(global, LENT_PASSAGE);
    return values;
  }

  #pass(remotes: Runtime.RemoteObject[], target: string | undefined, list: string): unknown[] | undefined {
    const answer = this.ask('Runtime.callFunctionOn', {
      objectId: target,
      functionDeclaration: `function () {
        if (typeof ${list} === 'object') for (let at = 0; at < arguments.length; at++) ${list}[at] = arguments[at];
      }`,
      arguments: remotes.map(({ objectId, value, unserializableValue }) => ({
        objectId,
        value: value as unknown,
        unserializableValue,
      })),
      silent: true,
    });
    const values = this.#passage.splice(0);
    return answer && values.length === remotes.length ? values : undefined;
  }

  /** The list is on `process` only for as long as the inspector takes to find it there. */
  #openPassage(): string | undefined {
    Reflect.defineProperty(process, PASSAGE, { value: this.#passage, configurable: true });
    const found = this.ask<Runtime.EvaluateReturnType>('Runtime.evaluate', {
      expression: `process[${JSON.stringify(PASSAGE)}]`,
      objectGroup: PASSAGE,
      silent: true,
    });
    Reflect.deleteProperty(process, PASSAGE);
    return found?.result.objectId;
  }
}
