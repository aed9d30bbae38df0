/** The value that a built-in function or an operator of the language refused. */
import type { Node } from '@babel/types';
import { isClass } from '../../syntax/functions';
import { dottedName, isCall, isMember, keyOf, unwrapped } from '../../syntax/nodes';
import { originsOf } from '../trail/expressions';
import type { Value } from '../trail/origin';
import { callAt, nodesAround, type CodePlace } from '../trail/stack';
import { isCallable, isNullish } from '../trail/value-tests';
import type { Walk } from '../trail/walk';
import { argumentOfBuiltIn } from './built-in-argument';
import { failingPlace, sole } from './failing-place';
import type { Fault } from './fault';
import { ANYTHING, instanceOf, primitiveOf, printedAs, receivedAs } from './received';

type Verdict = Pick<Fault, 'text' | 'fits'>;
type Finder = (walk: Walk, shown: string) => Fault | undefined;

const NULLISH: Verdict = { text: 'is undefined or null', fits: (value) => isNullish(value) !== false };
const BAD_DATE = 'is not a valid date';
const TAKES_OBJECT =
  /^(?:Function|Object)\.(?:keys|values|entries|assign|hasOwn|getPrototypeOf|getOwnProperty\w+)$/;

/** A message's group is the value as it shows it. */
const REFUSALS: readonly (readonly [RegExp, Finder])[] = [
  [/^Cannot convert undefined or null to object$/, nullishArgument],
  [
    /^Invalid time value$/,
    (walk) =>
      receiverOf(walk, /^Date\.toISOString$/, { ...instanceOf('Date'), text: BAD_DATE }) ??
      operand(walk, formatted, { ...ANYTHING, text: BAD_DATE }),
  ],
  [
    /^Invalid count value: (.*)$/,
    (walk) => argumentOfBuiltIn(walk, /^String\.repeat$/, outside(0, Infinity, 'is not a valid count')),
  ],
  [
    /^Invalid array length$/,
    (walk) => operand(walk, lengthIn, { text: 'is not a valid length', fits: isBadLength }),
  ],
  [
    /^to\w+\(\) (?:digits |radix )?argument must be between (\d+) and /,
    (walk, least) =>
      argumentOfBuiltIn(walk, /^Number\.to\w+$/, outside(Number(least), 36, 'is out of range')),
  ],
  [
    /^Cannot convert (.*) to a BigInt$/s,
    (walk, shown) => argumentOfBuiltIn(walk, /^BigInt$/, converted(shown, 'is not an integer')),
  ],
  [
    /^The number (\S+) cannot be converted to a BigInt/,
    (walk, shown) => argumentOfBuiltIn(walk, /^BigInt$/, { ...receivedAs(shown), text: 'is not an integer' }),
  ],
  [
    /^"(undefined|\[object \w+\])" is not valid JSON$/,
    (walk, shown) => sharpened(argumentOfBuiltIn(walk, /^JSON\.parse$/, notJson(shown))),
  ],
  [
    /^Reduce of empty array with no initial value$/,
    (walk) => receiverOf(walk, /^Array\.reduce(?:Right)?$/, { ...instanceOf('Array'), text: 'is empty' }),
  ],
  [
    /^(?:Incorrect locale information provided|Invalid language tag: .*)$/,
    (walk) =>
      argumentOfBuiltIn(walk, /^new \w+(?:Format|Rules)$|^new Collator$|\.toLocale\w*String$/, {
        ...ANYTHING,
        text: 'is not a valid locale',
      }),
  ],
  [
    /^URI malformed$/,
    (walk) =>
      argumentOfBuiltIn(walk, /^decodeURI(?:Component)?$/, {
        ...primitiveOf('string'),
        text: 'has a bad % escape',
      }),
  ],
  [
    /^Cannot use 'in' operator to search for '.*' in (.*)$/s,
    (walk, shown) => sharpened(operand(walk, rightOf('in'), primitiveShown(shown))),
  ],
  [
    /^Right-hand side of 'instanceof' is not (?:an object|callable)$/,
    (walk) =>
      sharpened(operand(walk, rightOf('instanceof'), { text: 'is not a class', fits: mayBeNoFunction })),
  ],
  [
    /^Class extends value (.*) is not a constructor or null$/s,
    (walk, shown) =>
      operand(
        walk,
        (node) => (isClass(node) && node.superClass) || undefined,
        shown === 'undefined'
          ? { ...receivedAs(shown), text: 'is undefined' }
          : { text: 'is not a class', fits: (value) => value.kind !== 'class' && !isNullish(value) },
      ),
  ],
];

export function refusedByEngine(walk: Walk): Fault | undefined {
  for (const [pattern, find] of REFUSALS) {
    const match = pattern.exec(walk.parsed.message);
    if (match) return find(walk, match[1] ?? '');
  }
  return undefined;
}

function nullishArgument(walk: Walk): Fault | undefined {
  return sharpened(argumentOfBuiltIn(walk, TAKES_OBJECT, NULLISH));
}

/** Says `is undefined` where the message leaves that open and the source does not. */
function sharpened(fault: Fault | undefined): Fault | undefined {
  if (!fault) return undefined;
  const values = originsOf(fault.node, fault.place.run).map(({ value }) => value);
  const kind = sole([...new Set(values.filter(fault.fits).map((value) => value.kind))]);
  return kind === 'undefined' || kind === 'null' ? { ...fault, text: `is ${kind}` } : fault;
}

function receiverOf(walk: Walk, methods: RegExp, { text, fits }: Verdict): Fault | undefined {
  const { what = '', line } = walk.parsed.trace[0] ?? {};
  const place = line === undefined && methods.test(what) ? failingPlace(walk, 1) : undefined;
  const call = place && callAt(place);
  const callee = call && unwrapped(call.callee);
  if (!place || !isMember(callee) || keyOf(callee) !== what.split('.').at(-1)) return undefined;
  return { place, node: callee.object, text, fits };
}

/** Where the top frame is the app's: the one operand of its kind in the statement that can have failed. */
function operand(
  walk: Walk,
  pick: (node: Node, place: CodePlace) => Node | undefined,
  { text, fits }: Verdict,
): Fault | undefined {
  const place = failingPlace(walk);
  // An error that the app makes has its place at the `new`.
  if (!place || /Error$/.test(calleeName(callAt(place)))) return undefined;
  const operands = nodesAround(place).flatMap((node) => pick(node, place) ?? []);
  const node = sole(operands.filter((one) => originsOf(one, place.run).some(({ value }) => fits(value))));
  return node && node.type !== 'SpreadElement' ? { place, node, text, fits } : undefined;
}

function calleeName(node: Node | undefined): string {
  return (isCall(node) && (keyOf(unwrapped(node.callee)) ?? dottedName(node.callee))) || '';
}

function rightOf(operator: string): (node: Node) => Node | undefined {
  return (node) => (node.type === 'BinaryExpression' && node.operator === operator ? node.right : undefined);
}

/** The `format` of `Intl.DateTimeFormat` is a bound function, which has no frame. */
function formatted(node: Node, place: CodePlace): Node | undefined {
  return isCall(node) && calleeName(node) === 'format' && node === callAt(place)
    ? sole(node.arguments)
    : undefined;
}

function lengthIn(node: Node): Node | undefined {
  if (isCall(node)) return dottedName(node.callee) === 'Array' ? sole(node.arguments) : undefined;
  const isSet = node.type === 'AssignmentExpression' && node.operator === '=';
  return isSet && keyOf(node.left) === 'length' ? node.right : undefined;
}

function isBadLength(value: Value): boolean {
  if (value.kind !== 'primitive' || value.constant === undefined) return value.kind !== 'null';
  return Number(value.constant) >>> 0 !== Number(value.constant);
}

function mayBeNoFunction(value: Value): boolean {
  return isCallable(value) !== true;
}

function outside(least: number, most: number, text: string): Verdict {
  const isWithin = (constant: unknown): boolean => Number(constant) >= least && Number(constant) <= most;
  return {
    text,
    fits: (value) => value.kind === 'unknown' || (value.kind === 'primitive' && !isWithin(value.constant)),
  };
}

function converted(shown: string, text: string): Verdict {
  return { fits: printedAs(shown).fits, text: /^(?:undefined|null)$/.test(shown) ? `is ${shown}` : text };
}

function primitiveShown(shown: string): Verdict {
  const fits = (value: Value): boolean =>
    /^(?:unknown|undefined|null|primitive)$/.test(value.kind) && printedAs(shown).fits(value);
  return { fits, text: /^(?:undefined|null)$/.test(shown) ? `is ${shown}` : 'is not an object' };
}

/** The text may itself be `undefined` or `[object Object]`, where something wrote it without `JSON.stringify`. */
function notJson(shown: string): Verdict {
  return { text: 'is not JSON text', fits: printedAs(shown).fits };
}
