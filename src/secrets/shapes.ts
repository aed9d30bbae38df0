/** Evidence: the value has a form that only a credential has. A hash, a UUID or an id has none of these. */
import type { Range } from '../text/range';

/** Each provider's prefix, and the least that follows it. The rest of the word goes with it. */
const TOKENS = [
  // GitHub, GitLab, npm, PyPI, Docker Hub and Hugging Face
  /gh[pousr]_[a-zA-Z\d]{30}/,
  /github_pat_\w{40}/,
  /gl(?:pat|dt|rt|ptt)-[\w-]{20}/,
  /npm_[a-zA-Z\d]{36}/,
  /pypi-AgE[\w-]{50}/,
  /dckr_pat_[\w-]{27}/,
  /hf_[a-zA-Z]{34}/,
  // AWS, Google and DigitalOcean
  /A[KS]IA[A-Z\d]{16}(?![a-zA-Z\d])/,
  /AIza[\w-]{35}/,
  /ya29\.[\w-]{20}/,
  /GOCSPX-[\w-]{28}/,
  /do[opr]_v1_[a-f\d]{64}/,
  // Stripe, Shopify, Slack and SendGrid
  /[sr]k_(?:live|test)_[a-zA-Z\d]{16}/,
  /whsec_[a-zA-Z\d+/]{24}[a-zA-Z\d+/=]*/,
  /shp(?:at|ca|pa|ss)_[a-fA-F\d]{32}/,
  /x(?:ox[abeprs]|app)-\d[\w-]{10}/,
  /SG\.[\w-]{22}\.[\w-]{43}/,
  // Telegram
  /\d{8,12}:AA[\w-]{32}/,
  // OpenAI and Anthropic. A long name in kebab case has no capitals.
  /sk-(?=[\w-]{0,40}[A-Z\d])(?:(?:proj|ant|svcacct|admin)-[\w-]{20}|[a-zA-Z\d]{32})/,
  // A JWT: its header is JSON, which base64 starts in this way. It may be unsigned, or have five parts.
  // Looking behind keeps a long word with many such starts from being read again for each.
  /eyJ(?<!eyJ[\w-]{4,200})[\w-]{8,4096}\.(?:[\w-]{2,}|(?=\.))\.[\w-]*(?:\.[\w-]+){0,2}/,
];

/** A word may also start after a written `\n`, or a percent-encoded sign. */
const WORD_START = String.raw`(?:(?<![a-zA-Z\d])|(?<=\\[nrt]|%[\dA-F]{2}))`;
/** V8 searches three times as fast without the look behind, so this goes first. */
const TOKEN_ANYWHERE = new RegExp(TOKENS.map(({ source }) => source).join('|'));
const TOKEN = new RegExp(`${WORD_START}(?:${TOKEN_ANYWHERE.source})[\\w-]*`, 'g');
/**
 * Every token passes this, and most text does not, which spares a crash the compiling of the two above. V8 skips ahead
 * in a run that is spelt out, and so searches four times as fast as for `{16}`.
 */
const MAY_HOLD_TOKEN = new RegExp(`${'[\\w-]'.repeat(16)}|eyJ|whsec_`);
/** The path of a chat's webhook is its credential. */
const WEBHOOK =
  /(?<=hooks\.slack\.com\/(?:services|workflows|triggers)\/|discord(?:app)?\.com\/api\/(?:v\d\d?\/)?webhooks\/|webhook\.office\.com\/webhookb2\/)[\w/@-]{30,}/g;
/** Telegram's API takes the token in its path, on any host. */
const BOT_PATH = /(?<=\/bot)\d{3,16}(?::|%3A)[\w-]{8,}/gi;
const KEY_BLOCK = /-----BEGIN [A-Z\d ]{0,40}PRIVATE KEY(?: BLOCK)?-----/g;
/** Lines of base64 and their headers, also as they stand in a quoted string. */
const KEY_BODY = /(?:[\w+/=:,\s]|\\[nr]|-(?!----)){0,20000}/y;

/** The shortest of all these, in characters. */
const SHORTEST = 17;

export function shapedRanges(text: string): Range[] {
  if (text.length < SHORTEST) return [];
  const ranges: Range[] = [];
  if (MAY_HOLD_TOKEN.test(text) && TOKEN_ANYWHERE.test(text)) addMatches(ranges, TOKEN, text);
  if (text.includes('hook')) addMatches(ranges, WEBHOOK, text);
  if (text.includes('/bot')) addMatches(ranges, BOT_PATH, text);
  return text.includes('PRIVATE KEY') ? [...ranges, ...keyBlocks(text)] : ranges;
}

function addMatches(ranges: Range[], pattern: RegExp, text: string): void {
  for (let found; (found = pattern.exec(text));) ranges.push({ start: found.index, end: pattern.lastIndex });
}

/** The first and last lines stay, since they tell what kind of key was given. A block may be cut short. */
function keyBlocks(text: string): Range[] {
  return [...text.matchAll(KEY_BLOCK)].flatMap(({ 0: opening, index }): Range[] => {
    const start = (KEY_BODY.lastIndex = index + opening.length);
    const body = KEY_BODY.exec(text)![0];
    const lead = /^(?:\s|\\[nr])*/.exec(body)![0].length;
    const last = [...body.matchAll(/[a-zA-Z\d+/]{16,}={0,2}/g)].at(-1);
    if (!last) return [];
    // A whole block ends at its last line. One that is cut short ends with its last long run, before any prose.
    const whole = text.startsWith('-----END', start + body.length);
    let end = whole ? body.trimEnd().length : last.index + last[0].length;
    while (/^\\[nr]$/.test(body.slice(end - 2, end))) end -= 2;
    return [{ start: start + lead, end: start + end }];
  });
}
