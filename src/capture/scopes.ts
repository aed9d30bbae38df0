/** The variables that a paused frame can see. */
import type { Debugger } from 'node:inspector';
import type { Lookup } from './captured-frame';
import { ownDescriptor } from '../inspect/properties';
import type { Protocol } from './protocol';

/** Older engines give `undefined` for a variable that is not initialised, or that was optimised away. */
const UNDEFINED_IS_SURE = Number.parseInt(process.versions.v8) >= 13;

export function lookupIn(frame: Debugger.CallFrame, protocol: Protocol): Lookup {
  // The object of a `with` is the app's, and could hide any name beyond it.
  const end = frame.scopeChain.findIndex(({ type }) => type === 'with' || type === 'global');
  const chain = end < 0 ? frame.scopeChain : frame.scopeChain.slice(0, end);
  const [self, ...scopes] = protocol.valuesOf([frame.this, ...chain.map(({ object }) => object)]) ?? [];
  const local = chain.findIndex(({ type }) => type === 'local' || type === 'module');

  const isInitialised = (expression: string): boolean => {
    const answer = protocol.ask<Debugger.EvaluateOnCallFrameReturnType>('Debugger.evaluateOnCallFrame', {
      callFrameId: frame.callFrameId,
      expression,
      objectGroup: 'backtrace',
      silent: true,
    });
    return answer !== undefined && !answer.exceptionDetails;
  };
  return (variable, isKept) => {
    if (variable === 'this') return self === undefined ? undefined : { value: self };
    const depth = scopes.findIndex((scope) => Object.hasOwn(scope as object, variable));
    const descriptor = depth < 0 ? undefined : ownDescriptor(scopes[depth] as object, variable);
    if (!descriptor || !('value' in descriptor)) return undefined;
    const value: unknown = descriptor.value;
    const sure =
      value !== undefined || UNDEFINED_IS_SURE || ((isKept || depth > local) && isInitialised(variable));
    return sure ? { value } : undefined;
  };
}

/** The parameters of a frame's function, and the variables of it and of the blocks that the frame is in. */
export function localNamesIn({ scopeChain }: Debugger.CallFrame, protocol: Protocol): string[] {
  const local = scopeChain.findIndex(({ type }) => type === 'local' || type === 'module');
  const chain = scopeChain.slice(0, local + 1).filter(({ type }) => type !== 'with');
  const scopes = protocol.valuesOf(chain.map(({ object }) => object)) ?? [];
  return [...new Set(scopes.reverse().flatMap((scope) => Object.keys(scope as object)))];
}
