/** A function has other values each time it runs, so each question is about one run of it. */
import type { Node } from '@babel/types';
import { runnerOf } from '../../syntax/functions';
import type { Origin } from './origin';
import type { Walk } from './walk';

/** One way in which a function is called. */
export interface Invocation {
  /** `name` is the parameter's. */
  argumentAt(index: number, name?: string): Origin[];
  receiver(): Origin[];
}

interface Known {
  /** Its index in the stack, if it was running at the failure. */
  frame?: number;
  /** The call that began it, if we came in through that call. */
  invocation?: Invocation;
  /** The run in which that call stands. */
  caller?: Run;
  /** The run that made the function. */
  outer?: Run;
}

/** With neither a frame nor an invocation, it stands for every run of the function. */
export class Run {
  readonly answers = new Map<Node, Origin[]>();
  readonly #inner = new Map<Node, Run>();

  constructor(
    readonly walk: Walk,
    /** A function, a field's initialiser, a static block or a program. */
    readonly node: Node,
    readonly known: Known = {},
  ) {}

  /** The run in which a node is evaluated: this, one around it, or else any run of the node's function. */
  at(node: Node): Run {
    return this.of(runnerOf(node));
  }

  of(runner: Node): Run {
    if (runner.type === 'Program') return this.walk.runOfProgram(runner);
    const around = this.#around(runner);
    if (around) return around;
    const outer = this.at(runner);
    if (!outer.#inner.has(runner)) outer.#inner.set(runner, new Run(this.walk, runner, { outer }));
    return outer.#inner.get(runner)!;
  }

  /** Whether we are inside a call of this function already. */
  isWithinCallOf(runner: Node): boolean {
    const { invocation, caller } = this.known;
    return invocation !== undefined && (this.node === runner || caller?.isWithinCallOf(runner) === true);
  }

  #around(runner: Node): Run | undefined {
    if (this.node === runner) return this;
    const { outer } = this.known;
    return outer && outer.#around(runner);
  }
}
