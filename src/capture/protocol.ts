/** An inspector session in the app's own thread. It opens no port, and answers before `post` returns. */
import type { Runtime, Session } from 'node:inspector';
import { inspector } from '../resources/dependencies';

const PASSAGE = 'styled-error.passage';

export class Protocol {
  readonly session: Session = new (inspector().Session)();
  /** Names a list of ours to the inspector, which can then put any object of the app's into it. */
  #passageId: string | undefined;
  readonly #passage: unknown[] = [];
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

  /** The very values that the inspector describes. Undefined for objects of another `vm` context. */
  valuesOf(remotes: Runtime.RemoteObject[]): unknown[] | undefined {
    const answer = this.ask('Runtime.callFunctionOn', {
      objectId: (this.#passageId ??= this.#openPassage()),
      functionDeclaration:
        'function () { for (let at = 0; at < arguments.length; at++) this[at] = arguments[at]; }',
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
