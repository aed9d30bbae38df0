/** A server meets one error many times. What the code says about it is worked out once. */
import { BoundedCache } from '../../resources/bounded-cache';
import { LIMITS } from '../../resources/limits';
import { remembered } from '../../syntax/tree';
import type { ParsedError } from '../../trace/model';
import type { Explainer, Surroundings } from '../explainer';
import { walkOf } from './walk';

type Answer = ReturnType<NonNullable<Explainer['explain']>>;

interface Answers {
  /** The text of each file that they were read from. */
  files: Map<string, string | undefined>;
  byExplainer: Map<Explainer, Answer>;
}

const kept = new BoundedCache<string, Answers>(LIMITS.answersKept);
const current = new WeakMap<Surroundings, Answers>();

export const answeredOnce = remembered((explainer: Explainer): Explainer => ({
  name: explainer.name,
  explain(parsed, surroundings) {
    // Captured values differ from one throw to the next.
    if (parsed.trace.some(({ values }) => values)) return explainer.explain!(parsed, surroundings);
    const { files, byExplainer } = answersFor(parsed, surroundings);
    if (byExplainer.has(explainer)) return byExplainer.get(explainer);
    const answer = explainer.explain!(parsed, surroundings);
    const walk = walkOf(parsed, surroundings);
    for (const path of walk.project.pathsAsked) files.set(path, surroundings.sourceAt(path)?.text);
    if (!walk.readsEnvironment) byExplainer.set(explainer, answer);
    return answer;
  },
}));

function answersFor(parsed: ParsedError, surroundings: Surroundings): Answers {
  let answers = current.get(surroundings);
  if (answers) return answers;
  const { cwd, foreign, culprit } = surroundings;
  const frames = parsed.trace.map(({ original, addr, origin }) => `${original} ${addr} ${origin}`);
  const key = [cwd, foreign, culprit?.addr, parsed.kind, parsed.message, parsed.stack, ...frames].join('\n');
  answers = kept.get(key);
  if (!answers || [...answers.files].some(([path, text]) => surroundings.sourceAt(path)?.text !== text))
    answers = kept.set(key, { files: new Map(), byExplainer: new Map() }, key.length);
  current.set(surroundings, answers);
  return answers;
}
