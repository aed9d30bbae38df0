/** What the filter and the summary both do to a find before any of it is shown. */
import {
  collectSecrets,
  modelOf,
  parse,
  read,
  withCollector,
  type ReportSettings,
} from '../../pipeline/read';
import type { Secrets } from '../../secrets/secrets';
import { withStyle, type Settings } from '../../settings/settings';
import { visible } from '../../text/escapes';
import type { Find } from './find';
import { withFieldsOfRecord } from './json-record';
import { hasOwnExcerpt, rethrowIn } from './quoted-source';
import { maskJson, splitRecord } from './json-text';

export type Format = 'text' | 'markdown';

type Beside = [before: string[], after: string[]];

export interface Prepared {
  settings: ReportSettings;
  /** The words around the errors, masked with all that has been collected by now. */
  beside: () => Beside;
}

const withoutHeader = new WeakMap<Settings, Settings>();

/** Settings for one find. Each part of a record may quote the secrets of any other, so all are collected first. */
export function prepare(find: Find, given: Settings): Prepared {
  const shown = find.headless ? headless(given) : given;
  const settings = withCollector(find.errors.some(hasOwnExcerpt) ? { ...shown, source: false } : shown);
  const { collector } = settings;
  const copy = (secrets: Secrets): Beside => [
    wordsBeside(find.before, secrets),
    wordsBeside(find.after, secrets),
  ];
  const before = collector.count;
  const first = copy(collector.recorder);
  if (find.errors.length > 1) for (const error of find.errors) collectSecrets(error, collector);
  return { settings, beside: () => (collector.count === before ? first : copy(collector.secrets())) };
}

/** A record is masked as a structure, since a search of its text could run on from one field into the next. */
function wordsBeside(text: string, secrets: Secrets): string[] {
  if (text === '' || text === '{}') return [];
  const [words, record] = splitRecord(text) ?? [text];
  return [visible(secrets.mask(words) + (record === undefined ? '' : maskJson(record, secrets)))];
}

/** The error with its record's fields, where those explain it. They fold, since the record's own line has them. */
export function explained(error: object, settings: Settings): object {
  const rethrow = settings.source === false ? undefined : rethrowIn(error);
  if (rethrow) return modelOf(read(error, settings, rethrow));
  const whole = withFieldsOfRecord(error);
  const parsed = whole && parse(whole, settings);
  const { facts, problems, snippets } = parsed?.details ?? {};
  if (!parsed || !(facts || problems || snippets?.some(({ text }) => text !== undefined))) return error;
  return Object.assign(parsed, { details: { ...parsed.details, covers: Object.keys(parsed.properties) } });
}

function headless(settings: Settings): Settings {
  const made =
    withoutHeader.get(settings) ??
    withStyle(settings, { ':root > header': { display: 'none' }, trace: { marginTop: 0 } });
  withoutHeader.set(settings, made);
  return made;
}
