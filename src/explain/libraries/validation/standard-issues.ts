/** Standard Schema's `issues`, with what Zod and Valibot nest in them. */
import { LIMITS } from '../../../resources/limits';
import type { ParsedError } from '../../../trace/model';
import type { Explainer } from '../../explainer';
import { dataAt, documentedAt, listAt, textAt } from '../../../inspect/properties';
import { allOf, detailsOf, hasOnly, type Finding, type Path } from './findings';

const ZOD = /^\$?Zod(?:Real)?Error$/;
/** The fields of Zod's and Valibot's issues, which their messages put into words. */
const SAID = (
  'message path code expected received origin format pattern minimum maximum inclusive exact values options keys ' +
  'validation errors unionErrors issues kind type input requirement lang abortEarly abortPipeEarly'
).split(' ');

export const standardIssues: Explainer = {
  name: 'standard-issues',
  explain(parsed, surroundings) {
    const { error, kind } = parsed;
    const issues = listAt(error, 'issues') ?? listAt(error) ?? issuesInMessage(parsed);
    const findings: Finding[] = [];
    if (!issues || !addIssues(findings, issues, { base: [], options: [], depth: 0 })) return undefined;
    const known = ZOD.test(kind) || kind === 'ValiError';
    if (!known && !findings.some(({ path }) => path.length > 0)) return undefined;
    const said = known || issues.every((issue) => hasOnly(issue, SAID));
    if (!said && issues === error) return undefined;

    const messages = issues.map((issue) => textAt(issue, 'message'));
    const written = issuesInMessage(parsed)?.map((issue) => textAt(issue, 'message'));
    const ownMessage = written
      ? said && written.length === messages.length && written.every((text, at) => text === messages[at])
      : textAt(error, 'message') === messages[0];
    const methods = ZOD.test(kind) ? ['addIssue', 'addIssues'] : [];
    return detailsOf(parsed, surroundings, {
      findings,
      ownMessage,
      covers: said ? ['issues', ...methods] : [],
    });
  },
};

/** Zod's message is its issues as JSON, and all that a log keeps of Zod 4's. */
function issuesInMessage({ error, kind, message }: ParsedError): readonly unknown[] | undefined {
  if (!ZOD.test(kind) || !message.startsWith('[')) return undefined;
  try {
    return listAt(JSON.parse((documentedAt(error, 'message') as string | undefined) || message));
  } catch {
    return undefined;
  }
}

interface IssueContext {
  base: Path;
  /** Which option of each union around it, from 1. */
  options: number[];
  depth: number;
  /** Valibot does not say which option of a union an issue is from. */
  inUnion?: boolean;
}

/** False if any of them is no issue. */
function addIssues(
  findings: Finding[],
  issues: readonly unknown[] | undefined,
  place: IssueContext,
): boolean {
  if (place.depth > LIMITS.findingsDepth) return false;
  return allOf(issues, (issue) => addIssue(findings, issue, place) || undefined) !== undefined;
}

function addIssue(
  findings: Finding[],
  issue: unknown,
  { base, options, depth, inUnion }: IssueContext,
): boolean {
  const message = textAt(issue, 'message');
  const steps = dataAt(issue, 'path') == null ? [] : allOf(listAt(issue, 'path'), stepOf);
  if (message === undefined || !steps || findings.length >= LIMITS.findings) return false;
  const path = [...base, ...steps];
  const lead = options.length > 0 ? `option ${options.join('.')}: ` : inUnion ? 'in one option: ' : '';
  findings.push({
    path,
    message: lead + message,
    values: [dataAt(issue, 'input')],
    nested: depth > 0,
  });

  const add = (inner: readonly unknown[] | undefined, from: Path, option?: number): boolean =>
    addIssues(findings, inner, {
      base: from,
      options: option ? [...options, option] : options,
      depth: depth + 1,
      inUnion: textAt(issue, 'type') === 'union',
    });
  // Zod 3 alone gives nested paths from the root.
  const ofZod3 = ['argumentsError', 'returnTypeError'].map((key) => listAt(issue, key, 'issues') ?? []);
  return (
    (listAt(issue, 'errors') ?? []).every((option, at) => add(listAt(option), path, at + 1)) &&
    (listAt(issue, 'unionErrors') ?? []).every((option, at) => add(listAt(option, 'issues'), base, at + 1)) &&
    ofZod3.every((inner) => add(inner, base)) &&
    add(listAt(issue, 'issues') ?? [], path)
  );
}

/** A step is a key, or an object that holds one. A member of a set has none, and a map's may be anything. */
function stepOf(step: unknown): string | number {
  const key = Object(step) === step ? dataAt(step, 'key') : step;
  if (typeof key === 'string' || typeof key === 'number') return key;
  return key == null || Object(key) === key ? '?' : String(key as symbol);
}
