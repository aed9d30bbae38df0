/** The explainers of mistakes in the code, in the order in which their hints print. */
import type { ErrorFacts, LazyExplainer } from '../error-facts';
import { answeredOnce } from '../trail/answers';
import { borrowedMethod } from './borrowed-method';
import { absentValue } from './absent-value';
import { asyncForEach, awaitedCallback } from './awaited-callback';
import { missingNew, missingSuper } from './class-misuse';
import { constAssignment } from './const-assignment';
import { earlyUse } from './early-use';
import { emptyReduce } from './empty-reduce';
import { faultMark } from './fault';
import { missingAwait } from './missing-await';
import { missingKey } from './missing-key';
import { frozenObject, getterOnly } from './refused-write';
import { thisAdvice } from './this-advice';
import { notAnArray } from './not-an-array';
import { unknownMethod } from './unknown-method';
import { unknownName } from './unknown-name';
import { wrongKey } from './wrong-key';

const BAD_VALUE =
  /^Cannot (?:(?:read|set) properties of|destructure) | is not (?:a function|a constructor|(?:async )?iterable)/;
const NO_ARRAY_METHOD = /\.(?:map|flatMap|filter|forEach|find|reduce|some|every|sort) is not a function$/;
const REFUSING_CODE =
  /^(?:ERR_(?:INVALID_(?:ARG_TYPE|ARG_VALUE|URL)|OUT_OF_RANGE|SOCKET_BAD_PORT|HTTP_INVALID_(?:HEADER_VALUE|STATUS_CODE)|UNKNOWN_ENCODING|CRYPTO_INVALID_DIGEST|STREAM_NULL_VALUES)|ENOENT|EISDIR|ENOTDIR|EEXIST|EACCES)$/;
const REFUSING_MESSAGE =
  /^(?:Cannot (?:convert |use 'in' )|Incorrect locale|Invalid (?:language tag|time value|count value|array length)|to\w+\(\) .*argument must|The number \S+ cannot|"(?:undefined|\[object \w+\])" is not valid JSON|Reduce of empty|URI malformed|Right-hand side of 'instanceof'|Class extends value)/;
const PACKAGE_REFUSAL =
  /^(?:Illegal arguments: |data and \w+ arguments required|secretOrPrivateKey must|The `uri` parameter)/;

/** Whether the engine or Node threw because of one expression's value. */
export function isBadValue({ is, message, code, surroundings }: ErrorFacts): boolean {
  if (is('TypeError') && BAD_VALUE.test(message)) return true;
  return (
    (REFUSING_CODE.test(code) || REFUSING_MESSAGE.test(message) || PACKAGE_REFUSAL.test(message)) &&
    surroundings.culprit?.origin === 'app'
  );
}

/** An async callback's stack ends in the callback, or has `forEach` just under it. */
function mayBeInForEach({ trace, surroundings }: ErrorFacts): boolean {
  const each = trace.findIndex(({ what }) => what === 'Array.forEach');
  const frame = each > 0 ? trace[each - 1] : trace.at(-1);
  const text = frame?.origin === 'app' ? surroundings.sourceOf(frame)?.text : undefined;
  return text !== undefined && text.includes('.forEach(async') && text.includes('catch');
}

export const CODE_EXPLAINERS: readonly LazyExplainer[] = [
  [isBadValue, () => answeredOnce(faultMark)],
  [(e) => e.is('ReferenceError', ' is not defined'), () => answeredOnce(unknownName)],
  [(e) => e.is('ReferenceError', ' before initialization'), () => answeredOnce(earlyUse)],
  [(e) => e.is('TypeError', 'Assignment to constant'), () => answeredOnce(constAssignment)],
  [(e) => e.is('TypeError', ' is not a function'), () => answeredOnce(unknownMethod)],
  [(e) => e.is('TypeError', ' is not a function'), () => answeredOnce(borrowedMethod)],
  [(e) => e.is('TypeError') && NO_ARRAY_METHOD.test(e.message), () => answeredOnce(notAnArray)],
  [(e) => e.is('TypeError', 'Reduce of empty array'), () => answeredOnce(emptyReduce)],
  [isBadValue, () => answeredOnce(wrongKey)],
  [isBadValue, () => answeredOnce(missingAwait)],
  [(e) => e.is('TypeError') && isBadValue(e), () => answeredOnce(thisAdvice)],
  [
    (e) => (e.is('TypeError', 'Cannot ') || e.is('TypeError', 'not iterable')) && isBadValue(e),
    () => answeredOnce(absentValue),
  ],
  [(e) => e.is('TypeError', 'which has only a getter'), () => answeredOnce(getterOnly)],
  [
    (e) => e.is('TypeError') && /^Cannot (?:assign to read only|add) property/.test(e.message),
    () => answeredOnce(frozenObject),
  ],
  [(e) => e.is('TypeError', "cannot be invoked without 'new'"), () => answeredOnce(missingNew)],
  [(e) => e.is('ReferenceError', 'Must call super constructor'), () => answeredOnce(missingSuper)],
  [
    (e) => e.is('TypeError') && /^The "(?:cb|callback)" argument/.test(e.message),
    () => answeredOnce(awaitedCallback),
  ],
  [mayBeInForEach, () => answeredOnce(asyncForEach)],
  [(e) => e.is('TypeError') && e.surroundings.missingKeys.length > 0, () => missingKey],
];
