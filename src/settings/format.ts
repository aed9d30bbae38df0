/** The form in which the preloads print, from `STYLED_ERROR_FORMAT` or `run --format`. */
import type { Settings } from './settings';

const FORMATS = ['text', 'markdown', 'json'] as const;

export type PrintFormat = (typeof FORMATS)[number];

export function formatNamed(name: string): PrintFormat | undefined {
  return FORMATS.find((format) => format === name.trim().toLowerCase());
}

export function unknownFormat(owner: string, name: string): string {
  return `${owner} must be text, markdown or json, not ${JSON.stringify(name)}`;
}

/** An unknown name gives text, with a notice under each error. */
export function withFormat(settings: Settings, name = ''): { settings: Settings; format: PrintFormat } {
  const format = name.trim() === '' ? 'text' : formatNamed(name);
  if (format) return { settings, format };
  const text = `styled-error ignored a setting. ${unknownFormat('STYLED_ERROR_FORMAT', name)}`;
  return { settings: { ...settings, notices: [...settings.notices, { text }] }, format: 'text' };
}
