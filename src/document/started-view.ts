/** Where an asynchronous failure began. It is a `trace`, so that a rule which hides frames hides these too. */
import type { Frame } from '../trace/model';
import { element, type Element } from './element';
import { traceView, type FrameLookups, type TraceOptions } from './trace-view';

export function startedView(
  trace: Frame[],
  { maxItems, fold, everyExcerpt }: TraceOptions,
  lookups: FrameLookups,
): Element | undefined {
  const place = { thrownAt: undefined, site: undefined, made: 0, isCut: false, parent: [] };
  const view = traceView({ trace, ...place, maxItems, fold, everyExcerpt }, lookups);
  const [first] = view?.children ?? [];
  if (!view || typeof first !== 'object') return undefined;
  first.attrs.started = 'true';
  return element('trace', view.children, { started: 'true' });
}
