/** The stage that gives each error its `details`: from the error itself, then plugins, then the built-in explainers. */
import { isDeepStrictEqual, types } from 'node:util';
import { LIMITS } from '../resources/limits';
import type { Sources } from '../files/sources';
import { fieldsNamedIn } from '../text/named-fields';
import { reasonOf } from '../text/wording';
import { DETAILS, type Details } from '../trace/details';
import { errorsIn, type ParsedError } from '../trace/model';
import { stackAtStart } from '../trace/started-at';
import type { Secrets } from '../secrets/secrets';
import { EXPLAINERS, HINTERS } from './built-in';
import { checkedDetails } from './checked-details';
import { editedFields, editsTo } from './edits';
import type { Explainer } from './explainer';
import { ownAdvice, ownHint } from './own-advice';
import { dataAt } from '../inspect/properties';
import { factsOf, type ErrorFacts, type LazyExplainer } from './error-facts';
import { surroundingsOf } from './surroundings';
import { NO_FIELDS, withoutFields, type Withheld } from './withheld';

interface Plugin extends Explainer {
  /** Its style. */
  layer?: { rules: readonly { text: string }[] };
}

export interface ExplainOptions {
  readonly plugins: readonly Plugin[];
  /** Which of the built-in explainers run: all, none, or those that only add a hint to a code of Node's. */
  readonly explain: boolean | 'hints';
  /** Whether the built-in ones may give hints. */
  readonly hints: boolean;
  readonly secrets: Secrets;
  readonly stylesheet: { readonly namedFields: ReadonlySet<string> };
}

const MOST_FAULTS_NAMED = 3;

const ITSELF: Explainer = { name: 'the error', explain: ({ error }) => dataAt(error, DETAILS) as Details };

/** For each error that has an explanation: how to make it again, with fields withheld. */
const explainers = new WeakMap<ParsedError, (hidden: ReadonlySet<string>, edited: string[]) => Details>();

export function explainErrors(root: ParsedError, options: ExplainOptions, sources: Sources): void {
  for (const parsed of errorsIn(root)) {
    if (parsed.seen) continue;
    const fromFilter = parsed.details;
    // The whole error is explained first in any case, since explainers also find secrets in it.
    const whole = detailsOf(parsed, fromFilter, options, sources);
    if (Object.keys(whole).length === 0) continue;
    const filtered = editedFields(parsed);
    const again = (hidden: ReadonlySet<string>, edited: string[]): Details =>
      detailsOf(parsed, fromFilter, options, sources, { hidden, edited: new Set([...filtered, ...edited]) });
    const details = filtered.length > 0 ? again(NO_FIELDS, []) : whole;
    if (Object.keys(details).length > 0) parsed.details = details;
    explainers.set(parsed, again);
  }
}

/** The details as they are to be drawn: with nothing from a hidden field, or from one edited since `parse()`. */
export function standingDetails(parsed: ParsedError, hidden = NO_FIELDS): Details {
  const { details } = parsed;
  const again = details && explainers.get(parsed);
  if (!again) return details ?? {};
  const edited = editedFields(parsed);
  if (hidden.size === 0 && edited.length === 0) return details;
  const after = again(hidden, edited);
  const left = edited.length > 0 ? after : withChanges(details, again(NO_FIELDS, []), after);
  // The summary may be what keeps a hidden field's text out of the message. A count of unlisted problems says nothing.
  const keepsSummary = edited.length === 0 && (!details.problems || left.problems);
  const summary = left.summary ?? (keepsSummary ? details.summary : undefined);
  return {
    ...left,
    summary: hidden.has('message') ? undefined : summary,
    covers: left.covers?.filter((name) => !hidden.has(name)),
  };
}

/** Replaces only the parts that withholding changes, so that edits which the model's holder made to the rest stand. */
function withChanges(details: Details, before: Details, after: Details): Details {
  const parts = Object.keys({ ...before, ...after }) as (keyof Details)[];
  const changed = parts.filter(
    (part) => !isDeepStrictEqual(before[part], after[part]) && (details[part] || !before[part]),
  );
  return { ...details, ...Object.fromEntries(changed.map((part) => [part, after[part]])) };
}

function detailsOf(
  parsed: ParsedError,
  fromFilter: Details | undefined,
  options: ExplainOptions,
  sources: Sources,
  withheld?: Withheld,
): Details {
  const { secrets } = options;
  const surroundings = surroundingsOf(parsed, sources, secrets);
  const visible = withheld ? withoutFields(parsed, withheld) : parsed;
  const notice = (text: string): void => {
    // The first time round has reported each real failure. Any other comes of the missing field.
    if (!withheld) parsed.notices = [...(parsed.notices ?? []), secrets.mask(text)];
  };
  const ask = (
    explainer: Explainer,
    role: string,
    seen = visible,
    around = surroundings,
  ): Details | undefined => {
    const who = (): string => (explainer === ITSELF ? explainer.name : `the ${role} "${explainer.name}"`);
    try {
      const given: unknown = explainer.explain?.(seen, around);
      if (!given) return undefined;
      if (types.isPromise(given)) {
        // Left alone, its rejection would end the process.
        given.catch(() => undefined);
        throw new TypeError('an explanation cannot be async');
      }
      const { details, faults, moreProblems } = checkedDetails(given, secrets, sources.cwd);
      if (moreProblems > 0) parsed.omitted = { ...parsed.omitted, problems: moreProblems };
      const rest = faults.length - MOST_FAULTS_NAMED;
      const named = faults.slice(0, MOST_FAULTS_NAMED).join('; ') + (rest > 0 ? `; and ${rest} more` : '');
      if (faults.length > 0) notice(`Some details from ${who()} are left out: ${named}.`);
      return details;
    } catch (thrown) {
      notice(`T${who().slice(1)} failed: ${reasonOf(thrown)}`);
      return undefined;
    }
  };

  // Details that a filter has set come first.
  const found = fromFilter ? [checkedDetails(fromFilter, secrets, sources.cwd).details] : [];
  const plugins: Plugin[] = [ITSELF, ...options.plugins, ownHint];
  for (const explainer of plugins) {
    const kept = withheld && withheldFrom(explainer, withheld);
    let details = ask(explainer, 'plugin', kept ? withoutFields(parsed, kept) : parsed);
    if (!details) continue;
    // An error's own details are ready-made, and only `covers` tells what they were made from.
    if (
      explainer === ITSELF &&
      details.covers?.some((name) => kept?.hidden.has(name) || kept?.edited.has(name))
    )
      details = { summary: details.summary, hints: details.hints, url: details.url };
    const { message, fields } = editsTo(parsed, details);
    if (message) delete details.summary;
    if (fields) delete details.covers;
    found.push(details);
  }
  const hints = options.hints && !found.some((details) => details.hints?.length);
  const trace = stackAtStart(parsed);
  const subject = trace ? { ...visible, trace, stack: undefined } : visible;
  const around = trace ? surroundingsOf(subject, sources, secrets) : surroundings;
  const facts = factsOf(subject, around);
  for (const builtIn of options.explain === true ? EXPLAINERS : options.explain ? HINTERS : []) {
    const explainer = ifApplies(builtIn, facts);
    const details = explainer && ask(explainer, 'explainer', subject, around);
    if (!details || Object.values(editsTo(parsed, details)).includes(true)) continue;
    if (!hints && explainer !== ownAdvice) delete details.hints;
    // A rule of the user's for one field keeps its effect: the field is neither folded nor drawn in another form.
    const { namedFields } = options.stylesheet;
    details.covers &&= details.covers.filter((name) => !namedFields.has(name));
    // A path in an error's fields can come from a request or a log.
    details.snippets &&= details.snippets.filter(({ path, text, name = '' }) =>
      text === undefined ? sources.isShown(path!) : !namedFields.has(name) && !withheld?.hidden.has(name),
    );
    if (details.trail?.some(({ path }) => !sources.isShown(path))) delete details.trail;
    // A fix is a hint in another form, so it goes where the hints go.
    details.fixes &&= details.fixes.filter(
      ({ edits }) => hints && edits.every(({ path }) => sources.isEditable(path)),
    );
    found.push(details);
  }
  return merged(found);
}

/** A plugin hides a field in its own style so as to draw it in its own way. */
function withheldFrom({ layer }: Plugin, { hidden, edited }: Withheld): Withheld {
  const own = fieldsNamedIn(layer?.rules ?? []);
  return { hidden: new Set([...hidden].filter((name) => !own.has(name))), edited };
}

function ifApplies([applies, load]: LazyExplainer, facts: ErrorFacts): Explainer | undefined {
  try {
    return applies(facts) ? load() : undefined;
  } catch {
    // With no file handles left its code cannot be loaded, and the report does without it.
    return undefined;
  }
}

/** The first to give a summary, a fact, a trail or a URL is heard. Lists are joined. */
function merged(all: Details[]): Details {
  if (all.length === 0) return {};
  const joined = <Item>(pick: (details: Details) => Item[] | undefined, most: number): Item[] | undefined => {
    const items = [...new Set(all.flatMap((details) => pick(details) ?? []))];
    return items.length > 0 ? items.slice(0, most) : undefined;
  };
  const facts = joined((details) => Object.entries(details.facts ?? {}), LIMITS.properties);
  const fixes = joined((details) => details.fixes, Infinity);
  const parts: Details = {
    summary: all.find(({ summary }) => summary)?.summary,
    facts: facts && Object.fromEntries([...facts, ...facts.toReversed()]),
    problems: joined(({ problems }) => problems, LIMITS.problems),
    snippets: joined(({ snippets }) => snippets, LIMITS.snippets),
    trail: all.find(({ trail }) => trail?.length)?.trail,
    hints: joined(({ hints }) => hints, LIMITS.hints),
    fixes: fixes
      ?.filter((fix, at) => !fixes.slice(0, at).some(({ edits }) => isDeepStrictEqual(edits, fix.edits)))
      .slice(0, LIMITS.fixes),
    url: all.find(({ url }) => url)?.url,
    covers: joined(({ covers }) => covers, Infinity),
  };
  return Object.fromEntries(Object.entries(parts).filter(([, value]) => value !== undefined));
}
