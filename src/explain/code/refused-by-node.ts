/** The argument that one of Node's functions refused. */
import type { Node } from '@babel/types';
import { dottedName, isName, keyOf, unwrapped, type Call } from '../../syntax/nodes';
import type { Frame } from '../../trace/model';
import { originsOf } from '../trail/expressions';
import { within, type Origin, type Value } from '../trail/origin';
import { keyIn } from '../trail/properties';
import { callAt, type CodePlace } from '../trail/stack';
import type { Walk } from '../trail/walk';
import { failingPlace, sole } from './failing-place';
import type { Fault } from './fault';
import { calledName, isFileFunction, parametersOf } from './node-parameters';
import { refusalIn, type Refusal } from './node-refusal';

export function refusedByNode(walk: Walk): Fault | undefined {
  const { trace } = walk.parsed;
  const refusal = refusalIn(walk.parsed);
  const depth = trace.findIndex(({ origin }) => origin === 'app');
  const place = refusal && depth > 0 && trace[0]!.origin === 'runtime' && failingPlace(walk, depth);
  const call = place && callAt(place);
  if (!place || !call || call.arguments.some(({ type }) => type === 'SpreadElement')) return undefined;
  const entry = trace[depth - 1]!;
  if (trace.slice(0, depth).some(({ origin }) => origin === 'package'))
    return entry.origin === 'package' && !place.frame.async ? knownArgument(call, place, refusal) : undefined;
  if (!isCallOf(entry, call, place)) return undefined;
  const { code } = walk.parsed;
  if (!String(code).startsWith('ERR_')) return refusedPath(entry, call, place, refusal, code === 'ENOENT');
  // With a base, either of the two may be what is no URL.
  if (code === 'ERR_INVALID_URL' && calledName(entry) === 'URL' && call.arguments.length > 1)
    return refusedBase(call, place, walk.parsed.properties.base);
  if (entry.path === 'node:path' && /^(?:join|resolve)$/.test(calledName(entry)))
    return refusedSegment(call, place, refusal);
  const parameters = parametersOf(entry);
  return parameters.length > 0
    ? namedArgument(parameters, call, place, refusal)
    : knownArgument(call, place, refusal);
}

/** Not so with `call` and `bind`, nor where the app awaits its own function that returns Node's promise. */
function isCallOf(entry: Frame, call: Call, { run, frame }: CodePlace): boolean {
  const name = calledName(entry);
  const callees = originsOf(call.callee, run).map(({ value }) => value);
  if (callees.length > 0 && callees.every((one) => one.kind === 'built-in' && one.name.endsWith(`.${name}`)))
    return true;
  if (frame.async || callees.some(({ kind }) => kind === 'function')) return false;
  const written = keyOf(unwrapped(call.callee)) ?? dottedName(call.callee);
  return written === name || (written === 'on' && name === 'addListener');
}

function faultAt(node: Node | undefined, place: CodePlace, { received, text }: Refusal): Fault | undefined {
  const { fits } = received;
  return node && valuesOf(node, place).some(fits) ? { place, node, text, fits } : undefined;
}

function valuesOf(node: Node, { run }: CodePlace): Value[] {
  return originsOf(node, run).map(({ value }) => value);
}

/** Where we know nothing of the parameters: the source must show the value in one argument, and rule out the rest. */
function knownArgument(call: Call, place: CodePlace, refusal: Refusal): Fault | undefined {
  const { fits, is } = refusal.received;
  const node = sole(call.arguments.filter((one) => valuesOf(one, place).some(fits)));
  // Written out, these two stand for an argument that is not wanted.
  if (!node || !is || node.type === 'NullLiteral' || isName(node, 'undefined')) return undefined;
  return valuesOf(node, place).every(is) ? faultAt(node, place, refusal) : undefined;
}

function namedArgument(
  parameters: string[][],
  call: Call,
  place: CodePlace,
  refusal: Refusal,
): Fault | undefined {
  const [, name = '', inner] = /^(\w+)(?:[.[](\w+)\]?)?$/.exec(refusal.name) ?? [];
  const node = call.arguments.findLast((_, at) => parameters[at]?.includes(name));
  if (!node) return undefined;
  if (inner !== undefined) return refusedPart(node, inner, place, refusal);
  const mayBeOptions = name !== 'options' && parameters[call.arguments.indexOf(node)]!.includes('options');
  return mayBeOptions && valuesOf(node, place).some(({ kind }) => kind === 'object')
    ? refusedPart(node, name, place, refusal)
    : faultAt(node, place, refusal);
}

function refusedPart(argument: Node, key: string, place: CodePlace, refusal: Refusal): Fault | undefined {
  const node = unwrapped(argument);
  const isSpread = (one: Node | null): boolean => one?.type === 'SpreadElement';
  if (node.type === 'ArrayExpression' && !node.elements.some(isSpread))
    return faultAt(node.elements[Number(key)] ?? undefined, place, refusal);
  if (node.type === 'ObjectExpression') {
    const last = node.properties.findLast((one) => (keyOf(one) ?? key) === key);
    if (last?.type === 'ObjectProperty' && keyOf(last) === key) return faultAt(last.value, place, refusal);
  }
  const holders = originsOf(node, place.run);
  if (/^\d/.test(key) || !holders.every(({ value }) => value.kind === 'object')) return undefined;
  const origins = (): Origin[] => within(holders, (holder) => keyIn(holder, key, place.run));
  const { fits } = refusal.received;
  if (!origins().some(({ value }) => fits(value))) return undefined;
  return { place, node, text: `its ${key} ${refusal.text}`, fits, origins };
}

/** `resolve` says which of its arguments it means, and `join` does not. */
function refusedSegment(call: Call, place: CodePlace, refusal: Refusal): Fault | undefined {
  const index = /\[(\d+)\]/.exec(refusal.name)?.[1];
  if (index !== undefined) return faultAt(call.arguments[Number(index)], place, refusal);
  return sole(call.arguments.flatMap((node) => faultAt(node, place, refusal) ?? []));
}

/** A plain path is valid against any base of the web, so the base is at fault. */
function refusedBase(
  { arguments: [input, base] }: Call,
  place: CodePlace,
  given: unknown,
): Fault | undefined {
  const isPlain = (value: Value): boolean =>
    value.kind === 'primitive' && /^\/?\w[\w./-]*$|^\/$/.test(String(value.constant ?? ''));
  const isNoUrl = typeof given === 'string' && !/^\s*[a-z][\w+.-]*:|redacted/i.test(given);
  if (!base || !(isNoUrl || valuesOf(input!, place).every(isPlain))) return undefined;
  const fits = (value: Value): boolean =>
    value.kind !== 'primitive' || !/^https?:\/\/\w[\w.-]*(?:\/|$)/.test(String(value.constant));
  return { place, node: base, text: 'is not a valid base URL', fits };
}

function refusedPath(
  entry: Frame,
  call: Call,
  place: CodePlace,
  refusal: Refusal,
  isMissing: boolean,
): Fault | undefined {
  if (!isFileFunction(entry) || !parametersOf(entry)[0]?.includes('path')) return undefined;
  const name = calledName(entry).replace(/Sync$/, '');
  const [node, ...rest] = call.arguments;
  // With `recursive`, it may be something inside the folder that failed.
  if (!isMissing && rest.length > 0 && /^(?:rm|rmdir|readdir|opendir)$/.test(name)) return undefined;
  let { text } = refusal;
  if (isMissing && /^(?:readdir|opendir|rmdir)$/.test(name)) text = 'is not an existing folder';
  if (isMissing && /^(?:writeFile|appendFile|createWriteStream|mkdir)$/.test(name)) {
    const flagged = rest.some(
      (one) => 'properties' in one && one.properties.some((p) => /^flags?$/.test(keyOf(p) ?? '')),
    );
    if (!flagged) text = 'is in a missing folder';
  }
  return faultAt(node, place, { ...refusal, text: refusal.received.text ?? text });
}
