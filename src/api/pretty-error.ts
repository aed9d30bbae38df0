import { START_CHECKS, type StartOptions } from '../hosts/reporter';
import {
  aliasOf,
  itemsFor,
  optionsIn,
  withLooseMaxItems,
  withLooseOptions,
  withLooseStyle,
} from './pretty-error-arguments';
import type { Replacer } from '../rules/aliases';
import { OPTION_NAMES, type ListName, type Options } from '../settings/options';
import { prettyErrorSettings } from './pretty-error-preset';
import type { StyleInput } from '../style/compile';
import { ADD, CHANGE, REMOVE } from './configurable';
import { startWith, StyledError } from './styled-error';

let shared: PrettyError | undefined;

/** The same class with the defaults of pretty-error 4, and its tolerance of any argument. */
export class PrettyError extends StyledError {
  constructor(options?: Options) {
    super({}, withLooseOptions(prettyErrorSettings(), options, 'new PrettyError()'));
  }

  static override start(options?: Options & StartOptions): PrettyError {
    const known = optionsIn(options, [...OPTION_NAMES, ...Object.keys(START_CHECKS)]);
    return startWith((shared ??= new PrettyError()), known);
  }

  override start(options?: StartOptions): this {
    return super.start(optionsIn(options, Object.keys(START_CHECKS)));
  }

  override config(options: Options): this {
    return this[CHANGE]((settings) => withLooseOptions(settings, options, 'config()'));
  }

  override appendStyle(style?: StyleInput | object | null): this {
    return this[CHANGE]((settings) => withLooseStyle(settings, style));
  }

  override setMaxItems(maxItems?: number | string | null): this {
    return this[CHANGE]((settings) => withLooseMaxItems(settings, maxItems));
  }

  override alias(pattern: string | RegExp, name: string | Replacer): this {
    return this[CHANGE](({ aliases }) => ({ aliases: [...aliases, aliasOf(pattern, name)] }));
  }

  override removeAlias(pattern: string | RegExp): this {
    const written = String(pattern);
    return this[CHANGE](({ aliases }) => ({
      aliases: aliases.filter((alias) => String(alias.pattern) !== written),
    }));
  }

  /** @internal */
  override [ADD](list: ListName, items: unknown[], name: string): this {
    return super[ADD](list, itemsFor(list, items), name);
  }

  /** @internal What was added twice has to be removed twice. */
  override [REMOVE](list: ListName, items: unknown[]): this {
    return this[CHANGE]((settings) => {
      const kept: unknown[] = [...settings[list]];
      for (const item of items) if (kept.includes(item)) kept.splice(kept.indexOf(item), 1);
      return { [list]: kept };
    });
  }
}
