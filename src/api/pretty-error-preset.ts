/** All in which the pretty-error entry's settings differ from ours. docs/pretty-error.md says what each means to a user. */
import { defaultSettings, restyled, type Settings } from '../settings/settings';
import { builtInLayer } from '../style/built-in';

let preset: Settings | undefined;

export function prettyErrorSettings(): Settings {
  return (preset ??= restyled({
    ...defaultSettings(),
    theme: builtInLayer('classic')!,
    engine: 'renderkid',
    colors: true,
    source: false,
    explain: 'hints',
    rootName: 'pretty-error',
    bracketedPaths: true,
    quoteStrings: false,
    readLogged: false,
    fold: false,
    fixedHeader: true,
    firstSeenOrder: true,
    rewriteStacks: true,
  }));
}
