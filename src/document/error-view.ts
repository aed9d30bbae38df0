/** A parsed error as a document. The views stand in the order in which they print. */
import { standingDetails } from '../explain/explain';
import { fieldNames } from '../explain/withheld';
import { culpritIndex } from '../rules/culprit';
import type { Excerpt } from '../excerpt/excerpt';
import type { Details, Label, Snippet, Step } from '../trace/details';
import type { Frame, ParsedError } from '../trace/model';
import { stackAtStart } from '../trace/started-at';
import type { Secrets } from '../secrets/secrets';
import { element, WHOLE_TRAIL, type Element, type ExplainedElement, type TrailForm } from './element';
import { adviceView, problemsView, snippetView, type PlacedSnippet } from './details-view';
import { diffView } from './diff-view';
import { messageText, propertiesView } from './fields-view';
import { cachedTraceView } from './trace-cache';
import { messageView } from './message-view';
import { sectionsView, type SectionPlugin } from './plugin';
import { excerptedSite } from './quoted-site';
import { startedView } from './started-view';
import { traceInput, limitView, type Above, type TraceOptions } from './trace-view';
import { isInExcerpt, stepsToDraw, trailView, type PlacedStep, type TrailOptions } from './trail-view';

export interface ViewOptions extends TraceOptions, TrailOptions {
  plugins: readonly SectionPlugin[];
  secrets: Secrets;
  excerptOf(frame: Frame, labels?: Label[], steps?: Label[]): Excerpt | undefined;
  placeSteps(parsed: ParsedError, trail: Step[]): PlacedStep[];
  place(snippet: Snippet): PlacedSnippet;
  /** pretty-error's forms: the message trimmed, and a colon even without one. */
  fixedHeader: boolean;
}

const SEEN = { loop: 'circular: see above', repeat: 'shown above' };

/** An error with its chain of causes, which follow one another at one level. */
export function errorView(parsed: ParsedError, options: ViewOptions, above: Above = { parent: [] }): Element {
  const view = singleView(parsed, options, above);
  const chain = new Set([parsed]);
  let last = parsed;
  for (; last.cause && !chain.has(last.cause); last = last.cause) {
    chain.add(last.cause);
    const cause = relatedView('cause', 'Caused by', singleView(last.cause, options, { parent: last.trace }));
    if (last.cause.notAnError && last.details?.covers?.includes('cause')) cause.attrs.folded = 'true';
    view.children.push(cause);
  }
  if (last.omitted?.causes) view.children.push(limitView(last.omitted.causes, 'cause'));
  for (const { notices = [] } of chain)
    for (const notice of notices) view.children.push(element('notice', [notice]));
  return view;
}

function singleView(parsed: ParsedError, options: ViewOptions, above: Above): Element {
  const attrs: Element['attrs'] = { kind: String(parsed.kind) };
  if (parsed.code !== undefined) attrs.code = String(parsed.code);
  const details = standingDetails(parsed);
  if (parsed.seen) {
    const header = headerView(parsed, options.fixedHeader, details.summary);
    header.children.push(element('seen', [SEEN[parsed.seen]]));
    return element('styled-error', [header], { ...attrs, seen: parsed.seen });
  }

  const parts = partsView(parsed, details, options, above, WHOLE_TRAIL);
  const sections = sectionsView(parsed, options.plugins, options.secrets);
  const view = element('styled-error', parts.concat(sections, membersView(parsed, options)), attrs);
  if (!parsed.details) return view;
  const explained: ExplainedElement = {
    tag: view.tag,
    attrs: view.attrs,
    children: view.children,
    explainedParts: parts.length,
    hasTrail: Boolean(details.trail?.length),
    fieldNames: () => fieldNames(parsed),
    partsWithout: (hidden, form) => partsView(parsed, standingDetails(parsed, hidden), options, above, form),
  };
  return explained;
}

/** From the header to the advice: all that an explanation bears on. */
function partsView(
  parsed: ParsedError,
  details: Details,
  options: ViewOptions,
  above: Above,
  form: TrailForm,
): Element[] {
  const children = [headerView(parsed, options.fixedHeader, details.summary)];
  if (details.summary && parsed.message)
    children.push({ ...messageView(messageText(parsed).trimEnd()), tag: 'full-message' });
  const [top] = parsed.trace;
  const siteIsTop = parsed.site?.path === top?.path && parsed.site?.line === top?.line;
  const excerpted =
    !siteIsTop || top?.origin === 'app' ? excerptedSite(parsed, options.excerptOf) : undefined;
  const preamble = excerpted ? excerpted.rest : parsed.preamble;
  const said = details.covers?.includes('stack') ? { folded: 'true' } : undefined;
  if (preamble) children.push(element('preamble', [String(preamble)], said));
  if (details.problems?.length) children.push(problemsView(details.problems, parsed.omitted?.problems));
  if (parsed.diff) children.push(diffView(parsed.diff));
  const properties = propertiesView(parsed, details, options.fold);
  if (properties) children.push(properties);

  // A snippet of the culprit's own file is drawn as its excerpt.
  const site = siteIsTop ? undefined : excerpted?.site;
  const { snippets = [] } = details;
  const steps = details.trail && form.steps !== 'none' ? options.placeSteps(parsed, details.trail) : [];
  const frames = stackAtStart(parsed) ?? parsed.trace;
  const culprit =
    snippets.length + steps.length > 0 ? (site ?? frames[culpritIndex(frames, parsed)]) : undefined;
  const inFrame = snippets.filter(
    ({ path, text, name }) =>
      culprit?.origin === 'app' && path === culprit.path && text === undefined && !name,
  );
  const labels = inFrame.flatMap((snippet) => snippet.labels);
  const shortExcerpt =
    steps.length > 0 &&
    form.steps === 'source' &&
    culprit?.origin === 'app' &&
    options.excerptOf(culprit, labels, []);
  const near = shortExcerpt
    ? stepsToDraw(steps).filter((step) => isInExcerpt(step, culprit, shortExcerpt))
    : [];
  const stepLabels = shortExcerpt ? near.map(({ source }) => source!.label) : undefined;
  const excerptOf = (frame: Frame): Excerpt | undefined =>
    frame === culprit ? options.excerptOf(frame, labels, stepLabels) : options.excerptOf(frame);
  for (const snippet of snippets)
    if (!inFrame.includes(snippet)) children.push(snippetView(snippet, options.place(snippet)));
  const trace = cachedTraceView(traceInput(parsed, site, above, options), {
    excerptOf,
    linkTo: options.linkTo,
  });
  if (trace) children.push(trace);
  const started =
    parsed.startedAt && startedView(parsed.startedAt, options, { excerptOf, linkTo: options.linkTo });
  if (started) children.push(started);
  // `maxItems` may have cut the culprit, and its excerpt with it.
  const hasCulprit = (frames === parsed.trace ? trace : started)?.children.some(
    (child) => typeof child !== 'string' && child.attrs.culprit,
  );
  const trail = steps.length > 0 && trailView(steps, hasCulprit ? near : [], form, options);
  if (trail) children.push(trail);
  return children.concat(adviceView(details));
}

function headerView(parsed: ParsedError, fixedHeader: boolean, summary: string | undefined): Element {
  const title = [element('kind', [String(parsed.kind)])];
  if (parsed.wrapper) title.unshift(element('wrapper', [String(parsed.wrapper)]));
  const message = fixedHeader ? messageText(parsed).trim() : messageText(parsed).trimEnd();
  const said = summary ? element('message', [String(summary)], { summary: 'true' }) : messageView(message);
  const rest = summary || message !== '' || fixedHeader ? [element('colon', [':']), said] : [];
  // A cause that is some other value has no kind of its own.
  if (parsed.notAnError && !parsed.wrapper && parsed.kind === 'Error')
    return element('header', rest.slice(1));
  return element('header', [element('title', title), ...rest]);
}

function membersView(parsed: ParsedError, options: ViewOptions): Element[] {
  const { errors, suppression, omitted, trace: parent } = parsed;
  const excerpted = errors.length > 0 ? parent[culpritIndex(parent, parsed)] : undefined;
  const total = errors.length + (omitted?.errors ?? 0);
  const views = errors.map((member, index) =>
    relatedView(
      'member',
      `Error ${index + 1} of ${total}`,
      errorView(member, options, { parent, excerpted, sibling: errors[index - 1]?.trace }),
    ),
  );
  if (suppression) {
    views.push(relatedView('member', 'Error', errorView(suppression.error, options, { parent })));
    views.push(
      relatedView('suppressed', 'Suppressed', errorView(suppression.suppressed, options, { parent })),
    );
  }
  if (omitted?.errors) views.push(limitView(omitted.errors, 'error'));
  return views;
}

function relatedView(relation: string, label: string, error: Element): Element {
  return element('related', [element('label', [label]), error], { relation });
}
