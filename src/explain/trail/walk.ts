/** All that is asked about the code of one error, within one budget. Nothing here runs the app's code. */
import type { Node } from '@babel/types';
import { LIMITS } from '../../resources/limits';
import type { ParsedError } from '../../trace/model';
import type { Surroundings } from '../explainer';
import { sharedSteps, UNKNOWN, type Origin } from './origin';
import { Project } from './project';
import { Run } from './run';
import { Stack } from './stack';

const walks = new WeakMap<Surroundings, Walk>();

/** The explainers of one error share a walk. */
export function walkOf(parsed: ParsedError, surroundings: Surroundings): Walk {
  if (!walks.has(surroundings)) walks.set(surroundings, new Walk(parsed, surroundings));
  return walks.get(surroundings)!;
}

export class Walk {
  readonly project: Project;
  readonly stack: Stack;
  /** Whether an answer depends on which environment variables are set. */
  readsEnvironment = false;
  readonly #programs = new Map<Node, Run>();
  #questions = 0;
  #depth = 0;

  constructor(
    readonly parsed: ParsedError,
    readonly surroundings: Surroundings,
  ) {
    this.project = new Project(surroundings, parsed.trace);
    this.stack = new Stack(this);
  }

  runOfProgram(program: Node): Run {
    if (!this.#programs.has(program)) this.#programs.set(program, new Run(this, program));
    return this.#programs.get(program)!;
  }

  /** Past a limit the answer is unknown, which ends a trail and claims nothing. */
  bounded(answer: () => Origin[]): Origin[] {
    if (this.#depth >= LIMITS.stepsFollowed || ++this.#questions > LIMITS.nodesVisited) return UNKNOWN;
    this.#depth++;
    try {
      const origins = answer();
      // Each way is copied at each step, so many ways cost as much as more questions.
      this.#questions += origins.length >> 2;
      if (origins.length <= LIMITS.origins) return origins;
      return [{ value: { kind: 'unknown' }, steps: sharedSteps(origins) }];
    } finally {
      this.#depth--;
    }
  }
}
