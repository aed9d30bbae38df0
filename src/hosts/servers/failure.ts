/** What becomes of a request's error on any server: its status, its log and its answer. The adapters only deliver it. */
import { http, negotiator } from '../../resources/dependencies';
import { toMarkdown, toPage, toText } from '../../pipeline/outputs';
import { forOneError, learnFrom, read } from '../../pipeline/read';
import { BOOLEAN, check } from '../../settings/checks';
import type { Settings } from '../../settings/settings';
import { field } from '../../trace/read-value';
import { incomingOf, type AnyRequest, type Incoming, type Routing } from './incoming';
import { learnFromRequest, requestFacts, requestLine, type RequestFacts } from './request-facts';
import { requestPlugin } from './request-section';

export interface ServerOptions {
  /** Takes the text in place of stderr; `false` logs nothing. */
  log?: ((text: string) => unknown) | boolean;
  /** Whether the client gets details. Default: only when `NODE_ENV` is `development`. */
  page?: boolean;
}

export const SERVER_CHECKS = {
  log: check('a function or false', (value) => typeof value === 'function' || typeof value === 'boolean'),
  page: BOOLEAN,
};

export interface Answer {
  status: number;
  statusText: string;
  /** The error's own, which may be malformed. Ours are set after them. */
  ownHeaders: [name: string, value: unknown][];
  headers: Record<string, string>;
  /** None for `HEAD`. */
  body: string | undefined;
}

interface Content {
  type: string;
  text: string;
  policy?: string;
}

/** Text comes first, for the clients that accept anything, such as curl. */
const TYPES = ['text/plain', 'application/json', 'text/html', 'text/markdown'];

/** HTTP/2 forbids these, and Node warns of them or refuses the whole answer. */
export const CONNECTION_HEADER = /^(?:connection|keep-alive|proxy-connection|upgrade|http2-settings|te)$/i;
const ENCODING_HEADER = /^(?:content|transfer)-encoding$/i;

/** What was last printed for a request, so that two handlers in a row print an error once. */
const printed = new WeakMap<AnyRequest, unknown>();

/** One error of one request. No method throws, since the client must be answered whatever else fails. */
export class Failure {
  readonly #error: unknown;
  readonly #request: AnyRequest;
  readonly #routing: Routing;
  readonly #settings: ReturnType<typeof forOneError>;
  readonly #ownStatus: number | undefined;
  readonly #status: number;
  #incoming: Incoming | undefined;

  constructor(error: unknown, request: AnyRequest, settings: Settings, routing: Routing = {}) {
    this.#error = error;
    this.#request = request;
    this.#routing = routing;
    this.#settings = forOneError(settings);
    this.#ownStatus = statusOf(error);
    this.#status = this.#ownStatus ?? 500;
  }

  /** `status` is for a response that has begun with another. */
  log({ log = true }: ServerOptions, status = this.#status): void {
    try {
      if (log) this.#write(log, status);
    } catch {
      // There is nowhere left to say so.
    }
  }

  answer({ page = isDevelopment() }: ServerOptions): Answer {
    try {
      const headers = this.#ownStatus === undefined ? undefined : field(this.#error as object, 'headers');
      const own = Object.entries(typeof headers === 'object' ? (headers ?? {}) : {});
      return this.#answerWith(
        page ? this.#details() : this.#summary(),
        own.filter(([name, value]) => value !== undefined && !ENCODING_HEADER.test(name)),
      );
    } catch {
      return this.bareAnswer();
    }
  }

  /** The status, and nothing that comes from the error. */
  bareAnswer(): Answer {
    return this.#answerWith({ type: 'text/plain', text: statusText(this.#status) }, []);
  }

  /** The request, once the secrets have learnt from it. */
  #studied(): Incoming {
    if (!this.#incoming) {
      this.#incoming = incomingOf(this.#request, this.#routing);
      learnFromRequest(this.#incoming, this.#settings.secrets);
    }
    return this.#incoming;
  }

  #write(log: true | ((text: string) => unknown), status: number): void {
    const [error, request, settings] = [this.#error, this.#request, this.#settings];
    const plugins = [requestPlugin(error, requestLine(this.#studied(), status, settings.secrets))];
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

  #summary(): Content {
    const error = this.#error as object;
    const { secrets } = this.#settings;
    const message = this.#status < 500 && field(error, 'expose') === true && field(error, 'message');
    if (typeof message !== 'string' || message === '')
      return { type: 'text/plain', text: statusText(this.#status) };
    // The message may quote a secret of the request, or of the error's fields.
    this.#studied();
    learnFrom(error, secrets);
    return { type: 'text/plain', text: secrets.maskForStranger(message) };
  }

  #details(): Content {
    const [error, request, settings] = [this.#error, this.#studied(), this.#settings];
    const facts = (): RequestFacts => requestFacts(request, this.#status, settings.secrets);
    const type = new (negotiator())(request).mediaType(TYPES) ?? 'text/plain';
    // The request is copied after the error is read, and so is masked with the error's secrets.
    if (type === 'application/json')
      return { type, text: JSON.stringify({ ...read(error, settings).parsed, request: facts() }) };
    const plugins = [requestPlugin(error, facts())];
    if (type === 'text/markdown') return { type, text: toMarkdown(error, settings, plugins) };
    if (type === 'text/plain')
      return { type, text: `${toText(error, settings, { stream: {}, colors: false, plugins })}\n` };
    const { html, policy } = toPage(error, settings, false, plugins);
    return { type, text: html, policy };
  }

  #answerWith({ type, text, policy }: Content, ownHeaders: Answer['ownHeaders']): Answer {
    return {
      status: this.#status,
      statusText: statusText(this.#status),
      ownHeaders,
      headers: {
        'Content-Type': `${type}; charset=utf-8`,
        'Content-Length': String(Buffer.byteLength(text)),
        'Content-Security-Policy': policy ?? "default-src 'none'",
        'X-Content-Type-Options': 'nosniff',
        'Cache-Control': 'no-store',
      },
      body: this.#request.method === 'HEAD' ? undefined : text,
    };
  }
}

function isDevelopment(): boolean {
  try {
    return process.env.NODE_ENV === 'development';
  } catch {
    // Deno refuses a program that has no permission.
    return false;
  }
}

function statusOf(error: unknown): number | undefined {
  if (typeof error !== 'object' || error === null) return undefined;
  const statuses = [field(error, 'status'), field(error, 'statusCode')];
  return statuses.find(
    (status): status is number =>
      Number.isInteger(status) && (status as number) >= 400 && (status as number) <= 599,
  );
}

function statusText(status: number): string {
  return http().STATUS_CODES[status] ?? String(status);
}
