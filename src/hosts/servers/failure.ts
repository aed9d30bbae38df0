/** What becomes of a request's error on any server: its status, its log and its answer. The adapters only deliver it. */
import { http, negotiator } from '../../resources/dependencies';
import { toMarkdown, toPage, toText } from '../../pipeline/outputs';
import { collectSecrets, read, withCollector, type ReportSettings } from '../../pipeline/read';
import { BOOLEAN, check, FUNCTION } from '../../settings/checks';
import type { Settings } from '../../settings/settings';
import { field } from '../../trace/read-value';
import { sendableHeaders, type Header } from './headers';
import { incomingOf, type AnyRequest, type Incoming, type Routing } from './incoming';
import { collectRequestSecrets, requestFacts, requestLine, type RequestFacts } from './request-facts';
import { requestPlugin } from './request-section';
import { requestedAnswer, type RequestedAnswer } from './requested-answer';

/** All that a client is told when it gets no details. */
export interface Summary {
  status: number;
  /** The status text, or the masked message of a 4xx error that is marked `expose`. */
  message: string;
}

export interface ServerOptions {
  /** Takes the text in place of stderr; `false` logs nothing. */
  log?: ((text: string) => unknown) | boolean;
  /** Whether the client gets details. Default: only when `NODE_ENV` is `development`. */
  page?: boolean;
  /** Makes the value that is sent as JSON, in place of text, when the client gets no details. */
  json?: (summary: Summary) => unknown;
}

export const SERVER_CHECKS = {
  log: check('a function or false', (value) => typeof value === 'function' || typeof value === 'boolean'),
  page: BOOLEAN,
  json: FUNCTION,
};

/** What an adapter knows of the request, and where its framework's own handler differs from Express's. */
interface Framework {
  routing?: Routing;
  /** The status that the route set before it threw, which stands if the error has none. */
  routeStatus?: number;
  /** Whether an error's `headers` are sent even if it has no status. */
  alwaysSendsHeaders?: boolean;
  /** Whether an answer without details goes without our protective headers. */
  addsNoHeaders?: boolean;
}

export interface Answer {
  status: number;
  statusText: string;
  /** The error's own. Ours are set after them. */
  ownHeaders: Header[];
  headers: Record<string, string>;
  /** Also for `HEAD`, where the adapter leaves it out. */
  body: string;
}

interface Content {
  type: string;
  text: string;
  policy?: string;
}

/** Text comes first, for the clients that accept anything, such as curl. */
const TYPES = ['text/plain', 'application/json', 'text/html', 'text/markdown'];

/** What was last printed for a request, so that two handlers in a row print an error once. */
const printed = new WeakMap<AnyRequest, unknown>();

/** One error of one request. No method throws, since the client must be answered whatever else fails. */
export class Failure {
  readonly #error: unknown;
  readonly #request: AnyRequest;
  readonly #framework: Framework;
  readonly #settings: ReportSettings;
  readonly #requested: RequestedAnswer;
  #incoming: Incoming | undefined;

  constructor(error: unknown, request: AnyRequest, settings: Settings, framework: Framework = {}) {
    this.#error = error;
    this.#request = request;
    this.#framework = framework;
    this.#settings = withCollector(settings);
    this.#requested = requestedAnswer(error, framework.routeStatus);
  }

  get status(): number {
    return this.#requested.status ?? 500;
  }

  /** Whether an HTTP client made the error. */
  get isUpstream(): boolean {
    return this.#requested.isUpstream;
  }

  /** `status` is for a response that has begun with another. */
  log({ log = true }: ServerOptions, status = this.status): void {
    try {
      if (log) this.#write(log, status);
    } catch {
      // There is nowhere left to say so.
    }
  }

  answer(options: ServerOptions): Answer {
    try {
      const { status, headers } = this.#requested;
      const sendsHeaders = status !== undefined || this.#framework.alwaysSendsHeaders;
      const ownHeaders = sendsHeaders ? sendableHeaders(headers) : [];
      if (showsPage(options)) return this.#answerWith(this.#details(), ownHeaders, true);
      return this.#answerWith(this.#summary(options), ownHeaders, !this.#framework.addsNoHeaders);
    } catch {
      return this.bareAnswer();
    }
  }

  /** The status, and nothing that comes from the error. */
  bareAnswer(): Answer {
    const content = { type: 'text/plain', text: statusText(this.status) };
    return this.#answerWith(content, [], !this.#framework.addsNoHeaders);
  }

  /** Whether a framework may quote the message: it holds no secret, and `expose` does not forbid it. */
  hasHarmlessMessage(): boolean {
    try {
      const error = this.#error as object;
      const message = field(error, 'message');
      return (
        field(error, 'expose') !== false && typeof message === 'string' && this.#masked(message) === message
      );
    } catch {
      return false;
    }
  }

  /** The request, once its secrets have been collected. */
  #studied(): Incoming {
    if (!this.#incoming) {
      this.#incoming = incomingOf(this.#request, this.#framework.routing);
      collectRequestSecrets(this.#incoming, this.#settings.collector);
    }
    return this.#incoming;
  }

  #write(log: true | ((text: string) => unknown), status: number): void {
    const [error, request, settings] = [this.#error, this.#request, this.#settings];
    const incoming = this.#studied();
    const plugins = [requestPlugin(error, requestLine(incoming, status, settings.collector.secrets()))];
    const print = (): void =>
      console.error(`${toText(error, settings, { stream: process.stderr, plugins })}\n`);
    if (log === true) {
      if (!printed.has(request) || printed.get(request) !== error) print();
      printed.set(request, error);
      return;
    }
    try {
      // A logger may be writing to a file, so it gets colours only where they were asked for.
      const result = log(toText(error, settings, { stream: settings.stream ?? {}, plugins }));
      if (result instanceof Promise) result.catch(print);
    } catch {
      print();
    }
  }

  #summary({ json }: ServerOptions): Content {
    const message = this.#publicMessage();
    if (!json) return { type: 'text/plain', text: message };
    return { type: 'application/json', text: JSON.stringify(json({ status: this.status, message })) };
  }

  #publicMessage(): string {
    const error = this.#error as object;
    const message = this.status < 500 && field(error, 'expose') === true && field(error, 'message');
    return typeof message === 'string' && message !== '' ? this.#masked(message) : statusText(this.status);
  }

  /** The message may quote a secret of the request, or of the error's fields. */
  #masked(message: string): string {
    const { collector } = this.#settings;
    this.#studied();
    collectSecrets(this.#error, collector);
    return collector.maskForClient(message);
  }

  #details(): Content {
    const [error, request, settings] = [this.#error, this.#studied(), this.#settings];
    const facts = (): RequestFacts => requestFacts(request, this.status, settings.collector.recorder);
    const type = new (negotiator())(request).mediaType(TYPES) ?? 'text/plain';
    // The request is copied after the error is read, and so is masked with the error's secrets.
    if (type === 'application/json')
      return { type, text: JSON.stringify({ ...read(error, settings).parsed, request: facts() }) };
    const plugins = [requestPlugin(error, facts())];
    if (type === 'text/markdown') return { type, text: toMarkdown(error, settings, plugins) };
    if (type === 'text/plain')
      return {
        type,
        text: `${toText(error, settings, { stream: {}, colors: false, plugins, verbatim: true })}\n`,
      };
    const { html, policy } = toPage(error, settings, false, plugins);
    return { type, text: html, policy };
  }

  #answerWith({ type, text, policy }: Content, ownHeaders: Header[], isProtected: boolean): Answer {
    const protection = {
      'Content-Security-Policy': policy ?? "default-src 'none'",
      'X-Content-Type-Options': 'nosniff',
      'Cache-Control': 'no-store',
    };
    return {
      status: this.status,
      statusText: statusText(this.status),
      ownHeaders,
      headers: {
        'Content-Type': `${type}; charset=utf-8`,
        'Content-Length': String(Buffer.byteLength(text)),
        ...(isProtected && protection),
      },
      body: text,
    };
  }
}

export function showsPage({ page }: ServerOptions): boolean {
  return page ?? isDevelopment();
}

function isDevelopment(): boolean {
  try {
    return process.env.NODE_ENV === 'development';
  } catch {
    // Deno refuses a program that has no permission.
    return false;
  }
}

export function statusText(status: number): string {
  return http().STATUS_CODES[status] ?? String(status);
}
