/** An error's document, fitted to stand inside a test runner's own report. */
import { counted } from '../text/wording';
import { element, isExplained, type Element, type ExplainedElement } from './element';

/** A part of the outermost error that a runner may print by itself. */
export type PrintedPart = 'message' | 'diff' | 'fields';

type Child = Element | string;

/** The packages that run a test or check its values. */
const TEST_PACKAGE =
  /^(?:mocha\d*|workerpool|jest(?:-.+)?|@jest\/.+|expect|vitest|@vitest\/.+|vite-node|tinypool|tinyspy|chai(?:-.+)?|should|styled-error)$/;

/** What assertion libraries keep on an error in order to word its message and diff. */
const ASSERTION_FIELD =
  /^(?:actual|expected|operator|generatedMessage|showDiff|diff|diffOptions|matcherResult|ok|code)$/;

export function testView(document: Element, printed: readonly PrintedPart[]): Element {
  const isAssertion = /AssertionError$/.test(document.attrs.kind ?? '') || hasMatcherResult(document);
  return reshaped(withRunnersFolded(document), (part) => {
    if (part.tag === 'diff') return printed.includes('diff') ? undefined : part;
    if (part.tag === 'properties') return withFields(part, printed, isAssertion);
    // A summary is in our words, so the runner has not printed it.
    const isMessage = part.tag === 'full-message' || (part.tag === 'header' && !hasSummary(part));
    return isMessage && printed.includes('message') ? undefined : part;
  });
}

/** Changes or drops each child of an error's view, also in the forms that it takes where a style hides a field. */
function reshaped(view: Element, change: (part: Element) => Element | undefined): Element {
  const changed = <Part extends Child>(parts: Part[]): (Part | Element)[] =>
    parts.flatMap((part): Part | Element | [] => (typeof part === 'string' ? part : (change(part) ?? [])));
  if (!isExplained(view)) return { ...view, children: changed(view.children) };
  const parts = changed(view.children.slice(0, view.explainedParts));
  const explained: ExplainedElement = {
    ...view,
    children: [...parts, ...changed(view.children.slice(view.explainedParts))],
    explainedParts: parts.length,
    partsWithout: (hidden, trail) => changed(view.partsWithout(hidden, trail)),
  };
  return explained;
}

function elementsIn({ children }: Element): Element[] {
  return children.filter((child) => typeof child !== 'string');
}

function hasSummary(header: Element): boolean {
  return elementsIn(header).some(({ attrs }) => attrs.summary);
}

/** Jest's errors are called `Error`. */
function hasMatcherResult(document: Element): boolean {
  const fields = elementsIn(document).find(({ tag }) => tag === 'properties');
  return fields !== undefined && elementsIn(fields).some(({ attrs }) => attrs.name === 'matcherResult');
}

function withFields(
  fields: Element,
  printed: readonly PrintedPart[],
  isAssertion: boolean,
): Element | undefined {
  const isPrinted = ({ attrs }: Element): boolean => {
    if (attrs.fact) return false;
    if (printed.includes('fields')) return true;
    // Mocha sets this field, and says so before the message.
    if (attrs.name === 'uncaught') return printed.includes('message');
    if (!isAssertion || !printed.includes('diff')) return false;
    return attrs.reason === 'fields' || attrs.folded !== undefined || ASSERTION_FIELD.test(attrs.name ?? '');
  };
  const children = elementsIn(fields).filter((field) => !isPrinted(field));
  return children.length > 0 ? { ...fields, children } : undefined;
}

function withRunnersFolded(view: Element): Element {
  if (view.tag === 'trace') return { ...view, children: runsIn(elementsIn(view)).flatMap(folded) };
  return view.tag === 'styled-error' || view.tag === 'related' ? reshaped(view, withRunnersFolded) : view;
}

/** Parts a trace's children into runs that are all machinery, and single others. */
function runsIn(views: Element[]): Element[][] {
  const runs: Element[][] = [];
  views.forEach((view, index) => {
    // A fold stands before its frames.
    const next =
      view.tag === 'fold' && /^(?:library|elided)$/.test(view.attrs.reason!) ? views.slice(index) : [];
    const isPart = isMachinery(next.find(({ tag }) => tag === 'item') ?? view);
    if (index === 0 || !isPart) runs.push([]);
    if (isPart) runs.at(-1)!.push(view);
    else runs.push([view], []);
  });
  return runs.filter((run) => run.length > 0);
}

function isMachinery({ tag, attrs }: Element): boolean {
  return tag === 'item' && (attrs.origin === 'runtime' || TEST_PACKAGE.test(attrs.package ?? ''));
}

/** One count for a run with a runner's frames in it. Node's frames alone fold as they do anywhere. */
function folded(run: Element[]): Element[] {
  const items = run.filter(isMachinery);
  const names = [...new Set(items.flatMap(({ attrs }) => attrs.package ?? []))];
  if (names.length === 0) return run;
  const owners = items.some(({ attrs }) => attrs.origin === 'runtime') ? ' and node' : '';
  const text = `${counted(items.length, 'frame')} in ${names.join(', ')}${owners}`;
  return [
    element('fold', [text], { reason: 'elided', count: String(items.length) }),
    ...run
      .filter(({ attrs }) => attrs.reason !== 'elided')
      .map((view) => ({ ...view, attrs: { ...view.attrs, elided: 'true' } })),
  ];
}
