/** What every validator reports, in one form, and the details that are made of it. */
import { LIMITS } from '../../../resources/limits';
import { withoutValues } from '../../../secrets/quoted-values';
import { counted } from '../../../text/wording';
import { dataAt, has, ownKeys } from '../../../inspect/properties';
import type { Details, Problem } from '../../../trace/details';
import type { ParsedError } from '../../../trace/model';
import type { Surroundings } from '../../explainer';
import { isSecretPath } from './secret-path';

export type Path = readonly (string | number)[];

export interface Finding {
  path: Path;
  message: string;
  /** What was refused, in each form that the message may quote. */
  values?: unknown[];
  /** Set on one that only says why another failed, such as an option of a union. */
  nested?: boolean;
}

export interface Report {
  findings: Finding[];
  covers: string[];
  /** Whether the message is the validator's own, made of the findings, and not a wrapper's. */
  ownMessage: boolean;
  /** What the message says besides the findings. */
  title?: string;
}

export function detailsOf(
  { error }: ParsedError,
  surroundings: Surroundings,
  report: Report,
): Details | undefined {
  const { findings, covers, ownMessage, title } = report;
  if (findings.length === 0) return undefined;
  // A value that is no error prints whole as its message, so all of it must have been said.
  const bare = !has(error, 'message') && !has(error, 'stack');
  if (bare && !Array.isArray(error) && !hasOnly(error, covers)) return undefined;
  const count = counted(findings.filter(({ nested }) => !nested).length, 'problem');
  const root = findings.some(({ path }) => path.length > 0) ? '(root)' : '';
  return {
    summary: ownMessage || bare ? (title ? `${title}: ${count}` : count) : undefined,
    problems: findings.map((finding) => problemOf(finding, root, surroundings)),
    covers,
  };
}

/** All the items as `read` gives them, or nothing if it refuses one: a list is never explained in part. */
export function allOf<Item>(
  list: readonly unknown[] | undefined,
  read: (item: unknown) => Item | undefined,
): Item[] | undefined {
  if (!list || list.length > LIMITS.findings) return undefined;
  const items: Item[] = [];
  for (let at = 0; at < list.length; at++) {
    const item = read(dataAt(list, at));
    if (item === undefined) return undefined;
    items.push(item);
  }
  return items;
}

export function asText(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}

export function namesOf(value: unknown): string[] {
  return Object(value) === value ? ownKeys(value as object).map(String) : [];
}

export function hasOnly(value: unknown, names: readonly string[]): boolean {
  return namesOf(value).every((name) => names.includes(name));
}

/** Less the words that only repeat its path, which stands beside it. */
export function withoutLabel(message: string, label: string): string {
  return message.startsWith(`${label} `) ? message.slice(label.length + 1) : message;
}

function problemOf(
  { path, message, values = [] }: Finding,
  root: string,
  surroundings: Surroundings,
): Problem {
  const said = isSecretPath(path, surroundings)
    ? withoutValues(message, values, path, surroundings.hide)
    : message;
  const lines = said.split('\n').map((line) => line.trim());
  return { path: pathText(path) || root, message: lines.join(' ') };
}

function pathText(path: Path): string {
  const step = (key: string | number, at: number): string =>
    typeof key === 'number' ? `[${key}]` : key === '' ? '[""]' : at > 0 ? `.${key}` : key;
  return path.map(step).join('');
}
