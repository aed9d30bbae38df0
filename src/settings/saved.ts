/** Settings with no code: the `"styled-error"` key of a `package.json`, and the environment. */
import { dirname, resolve } from 'node:path';
import { readManifest, type Manifest } from '../files/manifest';
import type { Environment } from '../render/terminal/capabilities';
import { reasonOf } from '../text/wording';
import { BOOLEAN, checked, OBJECT, TEXT } from './checks';
import { foldersOf, manifestsFor } from './manifests';
import { withOptions } from './options';
import { cwdOf, defaultSettings, type Settings } from './settings';

export interface SavedSettings {
  settings: Settings;
  /** Whether the console is styled. */
  console: boolean;
  asyncStacks: boolean;
}

export interface Whereabouts {
  cwd: string;
  /** The main script, if there is one. */
  script?: string | undefined;
  environment: Environment;
}

const KEY = 'styled-error';

/** The saved settings of this process, which started in `cwd`. */
export function processSettings(cwd?: string): SavedSettings {
  return savedSettings({ cwd: cwdOf({ cwd }), script: process.argv[1], environment: process.env });
}

/**
 * Never throws. A bad setting is left out and becomes a notice, and the theme falls back to the default.
 * The good ones still apply, since one of them may name a secret.
 */
export function savedSettings({ cwd, script, environment }: Whereabouts): SavedSettings {
  const notices: Settings['notices'][number][] = [];
  const attempt = (step: () => unknown, option?: string, owner?: string): void => {
    try {
      step();
    } catch (thrown) {
      // A TypeError names its owner already.
      const where = thrown instanceof TypeError || owner === undefined ? '' : `${owner}: `;
      notices.push({ option, text: `styled-error ignored a setting. ${where}${(thrown as Error).message}` });
    }
  };

  const saved = new Map<string, { value: unknown; owner: string }>();
  for (const file of manifestsFor(foldersOf(cwd, script))) {
    if (saved.size > 0) break;
    attempt(() =>
      Object.entries(optionsIn(file)).forEach(([key, value]) =>
        saved.set(key, { value: resolved(key, value, dirname(file)), owner: file }),
      ),
    );
  }
  for (const key of ['theme', 'editor']) {
    const owner = `STYLED_ERROR_${key.toUpperCase()}`;
    const value = environment[owner]?.trim();
    if (value) saved.set(key, { value: resolved(key, value, cwd), owner });
  }

  let settings = defaultSettings();
  let console = true;
  let asyncStacks = true;
  for (const [key, { value, owner }] of saved) {
    attempt(
      () => {
        if (key === 'stack' || key === 'values')
          throw new TypeError(`${owner}: "${key}" can only be set in code, as start({ ${key}: true })`);
        if (key === 'console') console = checked(value, BOOLEAN, `${owner}: "console"`);
        else if (key === 'asyncStacks') asyncStacks = checked(value, BOOLEAN, `${owner}: "asyncStacks"`);
        else settings = withOptions(settings, { [key]: value }, owner);
      },
      key,
      owner,
    );
  }
  if (notices.length > 0) settings = { ...withOptions(settings, { theme: 'default' }, KEY), notices };
  return { settings, console, asyncStacks };
}

function optionsIn(file: string): Record<string, unknown> {
  let manifest: Manifest | undefined;
  try {
    manifest = readManifest(file);
  } catch (thrown) {
    throw new Error(`${file} cannot be read: ${reasonOf(thrown)}`, { cause: thrown });
  }
  return checked(manifest?.[KEY] ?? {}, OBJECT, `${file}: "${KEY}"`);
}

/** The value of an option with its relative paths made absolute. */
export function resolved(key: string, value: unknown, folder: string): unknown {
  const absolute = (path: unknown): unknown =>
    TEXT.test(path) && path !== '' ? resolve(folder, path) : path;
  if (
    key === 'cwd' ||
    (key === 'theme' && TEXT.test(value) && /^[^{@]*[./\\][^{]*$/.test(value) && !value.startsWith(`${KEY}/`))
  )
    return absolute(value);
  if (key === 'skipPaths' && value !== false) return [value].flat().flatMap((path) => [path, absolute(path)]);
  if (key !== 'aliases' || !OBJECT.test(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([path, name]) => [
      /^\.\.?(?:[/\\]|$)/.test(path) ? absolute(path) : path,
      name,
    ]),
  );
}
