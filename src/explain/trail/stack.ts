/** The frames of the stack, as places in the code. */
import type { Node } from '@babel/types';
import { isFunction, runnerOf } from '../../syntax/functions';
import {
  closest,
  endOf,
  isCall,
  isMember,
  isStatement,
  parentOf,
  startOf,
  unwrapped,
  userOf,
  type Call,
} from '../../syntax/nodes';
import { bindingOf } from '../../syntax/scopes';
import { nodeAt, nodesIn, type Tree } from '../../syntax/tree';
import { Lines } from '../../text/lines';
import type { Frame } from '../../trace/model';
import { Run } from './run';
import type { Walk } from './walk';

export interface CodePlace {
  frame: Frame;
  tree: Tree;
  offset: number;
  /** The innermost node at the frame's column. */
  node: Node;
  run: Run;
  /** Whether a compiler stands between the code that ran and this, which may move a column to a near token. */
  isMapped: boolean;
}

export class Stack {
  readonly #walk: Walk;
  readonly #places = new Map<number, CodePlace | undefined>();
  readonly #written: string[] | undefined;

  constructor(walk: Walk) {
    this.#walk = walk;
    this.#written = walk.parsed.stack?.match(/^ +at .*/gm) ?? undefined;
  }

  /** Undefined where a rule has skipped a frame above it, since it is then not the caller of the one before. */
  frameAt(index: number): Frame | undefined {
    const frame = this.#walk.parsed.trace[index];
    const written = this.#written?.[index];
    return frame && (written === undefined || written.includes(frame.original)) ? frame : undefined;
  }

  placeOf(index: number): CodePlace | undefined {
    if (!this.#places.has(index)) this.#places.set(index, this.#find(index));
    return this.#places.get(index);
  }

  #find(index: number): CodePlace | undefined {
    const frame = this.frameAt(index);
    if (!frame?.path || !frame.line || !frame.col || frame.original.includes('eval at ')) return undefined;
    const { project, surroundings } = this.#walk;
    const tree = project.treeOf(frame.path, surroundings.sourceOf(frame));
    const line = tree && new Lines(tree.file.text, true).at(frame.line);
    if (!tree || !line || line.start + frame.col - 1 > line.end) return undefined;
    const offset = line.start + frame.col - 1;
    // No column is inside a word, so the file would be another than the one that ran.
    if (offset > 0 && /^[\w$]{2}$/.test(tree.file.text.slice(offset - 1, offset + 1))) return undefined;
    const node = nodeAt(tree, offset);
    const isMapped =
      frame.jsLine !== frame.line || frame.jsCol !== frame.col || !/\.[cm]?js$/i.test(frame.path);
    const runner = isFunction(node) ? node : runnerOf(node);
    let run: Run | undefined;
    const runOf = (): Run => (run ??= this.#runOf(runner, index));
    return {
      frame,
      tree,
      offset,
      node,
      isMapped,
      get run() {
        return runOf();
      },
    };
  }

  #runOf(runner: Node, frame: number): Run {
    if (runner.type === 'Program') return this.#walk.runOfProgram(runner);
    const program = this.#walk.runOfProgram(closest(runner, ({ type }) => type === 'Program')!);
    return new Run(this.#walk, runner, { frame, outer: this.#maker(runner, frame) ?? program.at(runner) });
  }

  /** The run further down that made a function, if it is calling the function or has just handed it over. */
  #maker(runner: Node, frame: number): Run | undefined {
    const around = runnerOf(runner);
    if (around.type === 'Program') return undefined;
    const { trace } = this.#walk.parsed;
    for (let index = frame + 1; index < trace.length; index++) {
      const place = trace[index]!.path === trace[frame]!.path ? this.placeOf(index) : undefined;
      const call = place && callAt(place);
      if (!call) continue;
      if (call === userOf(runner)) return place.run;
      const callee = unwrapped(call.callee);
      const declared = index === frame + 1 && callee.type === 'Identifier' && bindingOf(callee)?.identifier;
      if (declared && [runner, userOf(runner)].includes(parentOf(declared))) return place.run.of(around);
    }
    return undefined;
  }
}

/** The code that V8's column may stand for: its statement, without the functions and the statements in it. */
export function nodesAround({ node }: CodePlace): Node[] {
  const isUnit = (one: Node): boolean => isStatement(one) || isFunction(one) || one.type === 'Program';
  let unit = closest(node, isUnit)!;
  if (/^(?:For|ExportNamed)/.test(parentOf(unit)?.type ?? '') && unit.type === 'VariableDeclaration')
    unit = parentOf(unit)!;
  return nodesIn(unit, (inner) => !isUnit(inner) || inner.type === 'VariableDeclaration');
}

/** The call that a frame is waiting for. V8 points at its last name, its bracket, its `new` or its `await`. */
export function callAt(place: CodePlace): Call | undefined {
  const { offset, frame, isMapped } = place;
  const nodes = nodesAround(place);
  if (frame.async) {
    const awaits = nodes.filter((node) => node.type === 'AwaitExpression');
    const awaited =
      awaits.find((node) => startOf(node) === offset) ?? (awaits.length === 1 ? awaits[0] : undefined);
    const operand = awaited && unwrapped(awaited.argument);
    return isCall(operand) ? operand : undefined;
  }
  const calls = nodes.filter(isCall);
  const exact = calls.findLast((call) => pointsAt(call, offset));
  if (exact || !isMapped) return exact;
  return calls.findLast((call) => startOf(call) <= offset && offset <= endOf(call.callee));
}

function pointsAt(call: Call, offset: number): boolean {
  if (call.type === 'NewExpression') return offset === startOf(call);
  const callee = unwrapped(call.callee);
  if (callee.type === 'Identifier' || callee.type === 'Super') {
    if (offset === startOf(callee)) return true;
  } else if (isMember(callee) && !callee.computed && offset === startOf(callee.property)) return true;
  const [first] = call.arguments;
  return offset >= endOf(call.callee) && offset < (first ? startOf(first) : endOf(call) - 1);
}
