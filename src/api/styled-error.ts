import { Configurable, SETTINGS } from './configurable';
import type { Element } from '../document/element';
import { objectForm, type ObjectForm } from '../document/object-form';
import { setCapturing, setFollowingStarts } from '../hosts/captures';
import { installHooks, removeHooks } from '../hosts/hooks';
import { rendererFor } from './renderer-view';
import { createReporter, START_CHECKS, type StartOptions } from '../hosts/reporter';
import { createFastifyHandler, type FastifyErrorHandler } from '../hosts/servers/fastify';
import { createHonoHandler, type HonoErrorHandler } from '../hosts/servers/hono';
import type { AnyRequest } from '../hosts/servers/incoming';
import { createKoaMiddleware, type KoaMiddleware } from '../hosts/servers/koa';
import { createMiddleware, type Middleware, type MiddlewareOptions } from '../hosts/servers/middleware';
import { toResponse, type FetchResponse, type ResponseOptions } from '../hosts/servers/to-response';
import { toDocument, toMarkdown, toPage, toText } from '../pipeline/outputs';
import { parse } from '../pipeline/read';
import type { RenderKid } from '../resources/renderkid-api';
import { BOOLEAN, checkedOptions, entriesOf } from '../settings/checks';
import { OPTION_NAMES, withOptions, type Options } from '../settings/options';
import { processSettings } from '../settings/saved';
import { defaultSettings, type Settings } from '../settings/settings';
import { styleObjectOf } from '../style/style-object';
import type { ParsedError } from '../trace/model';

/** Runs the stages with its settings. */
export class StyledError extends Configurable {
  static #shared: StyledError | undefined;
  /** What `start()` does where its options are silent. */
  #startDefaults: StartOptions;
  #renderer: { stylesheet: Settings['stylesheet']; kid: RenderKid } | undefined;

  constructor(options: Options = {}, /** @internal */ base: Settings = defaultSettings()) {
    super(withOptions(base, options, 'new StyledError()'));
    this.#startDefaults = { console: true, stack: base.rewriteStacks };
  }

  /** Styles all of the process's errors, with one shared instance that starts from the preload's settings. */
  static start(options: Options & StartOptions = {}): StyledError {
    return startWith(StyledError.#sharedInstance(), options);
  }

  static stop(): void {
    removeHooks();
    setCapturing(false);
  }

  static #sharedInstance(): StyledError {
    if (!StyledError.#shared) {
      const { settings, console, asyncStacks } = processSettings();
      StyledError.#shared = new StyledError({}, settings);
      StyledError.#shared.#startDefaults = { console, asyncStacks };
    }
    return StyledError.#shared;
  }

  /** The text for any thrown value. It never throws. `logIt` also writes it to stderr. */
  render(value: unknown, logIt = false, useColors?: boolean): string {
    const log = logIt === true;
    const colors = useColors === undefined || useColors === null ? undefined : Boolean(useColors);
    const text = toText(value, this[SETTINGS], {
      colors,
      stream: this[SETTINGS].stream ?? (log ? process.stderr : undefined),
    });
    if (log) console.error(text);
    return text;
  }

  /** The trace model after the rules; safe for `JSON.stringify`. */
  parse(value: unknown): ParsedError {
    return parse(value, this[SETTINGS]);
  }

  toDocument(value: unknown): Element {
    return toDocument(value, this[SETTINGS]);
  }

  /** A self-contained page, or a fragment whose styles cannot leak. */
  toHTML(value: unknown, options: { fragment?: boolean } = {}): string {
    const { fragment = false } = checkedOptions(options, { fragment: BOOLEAN }, 'toHTML()');
    return toPage(value, this[SETTINGS], fragment).html;
  }

  /** The report for an issue, a chat or a coding agent. It never throws. */
  toMarkdown(value: unknown): string {
    return toMarkdown(value, this[SETTINGS]);
  }

  /** The document as nested objects, as in pretty-error. */
  getObject(value: unknown): Record<string, ObjectForm> {
    return objectForm(this.toDocument(value), this[SETTINGS].rootName);
  }

  /** The rules of the theme and of all that is laid over it, as a style object. */
  get style(): Record<string, Record<string, string | number>> {
    return styleObjectOf(this[SETTINGS].stylesheet.layers.slice(1), this[SETTINGS].rootName);
  }

  /** A RenderKid instance with the current style. */
  get renderer(): RenderKid {
    const { stylesheet } = this[SETTINGS];
    if (this.#renderer?.stylesheet !== stylesheet) {
      this.#renderer = {
        stylesheet,
        kid: rendererFor(styleObjectOf(stylesheet.layers, this[SETTINGS].rootName), (style) =>
          this.appendStyle(style),
        ),
      };
    }
    return this.#renderer.kid;
  }

  /** Styles the process's crashes and the errors that it logs. It takes over from any earlier start. */
  start(options: StartOptions = {}): this {
    const {
      console = this.#startDefaults.console,
      stack = this.#startDefaults.stack,
      values,
      asyncStacks,
      onCrash,
    } = checkedOptions(options, START_CHECKS, 'start()');
    const reporter = createReporter(() => this[SETTINGS], { console, stack, onCrash });
    installHooks(() => reporter, { console: console === true, stack: stack === true });
    if (values !== undefined) setCapturing(values, asyncStacks ?? this.#startDefaults.asyncStacks);
    if (asyncStacks !== undefined) setFollowingStarts(asyncStacks);
    return this;
  }

  stop(): this {
    StyledError.stop();
    return this;
  }

  /** An error handler for Express and Connect. */
  middleware(options: MiddlewareOptions = {}): Middleware {
    return createMiddleware(() => this[SETTINGS], options);
  }

  /** An error handler for Fastify: `app.setErrorHandler(se.fastify())`. */
  fastify(options: MiddlewareOptions = {}): FastifyErrorHandler {
    return createFastifyHandler(() => this[SETTINGS], options);
  }

  /** A middleware for Koa, to be added first: `app.use(se.koa())`. */
  koa(options: MiddlewareOptions = {}): KoaMiddleware {
    return createKoaMiddleware(() => this[SETTINGS], options);
  }

  /** An error handler for Hono: `app.onError(se.hono())`. */
  hono(options: MiddlewareOptions = {}): HonoErrorHandler {
    return createHonoHandler(() => this[SETTINGS], options);
  }

  /** Logs a request's error as the middleware does, and gives the answer as a Fetch `Response`. */
  toResponse(error: unknown, request: AnyRequest, options: ResponseOptions = {}): FetchResponse {
    return toResponse(error, request, this[SETTINGS], options);
  }
}

/** The static `start()`, which takes the instance's options beside its own. */
export function startWith<Instance extends StyledError>(
  instance: Instance,
  options: Options & StartOptions,
): Instance {
  entriesOf(options, [...OPTION_NAMES, ...Object.keys(START_CHECKS)], 'start()');
  const { console, stack, values, asyncStacks, onCrash, ...others } = options;
  const own = checkedOptions({ console, stack, values, asyncStacks, onCrash }, START_CHECKS, 'start()');
  return instance.config(others).start(own);
}
