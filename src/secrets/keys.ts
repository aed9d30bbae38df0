/** The names that a secret stands under. */
import { namedKeyTest } from './named-keys';

export type IsKey = (key: string) => boolean;

export interface KeyTests {
  isKey: IsKey;
  /** Whether the user named this key in `redact`. */
  isNamed: IsKey;
}

/** Most keys are no secrets, as in `cacheKey` and `primaryKey`, so the word before must say what this one is for. */
const KEY_PURPOSES =
  'signing|sign|signature|(?:en|de)crypt(?:ion)?|enc|crypto|cipher|aes|hmac|jwt|master|priv|ssh|ssl|tls|shared|session|' +
  'auth|admin|app|application|client|consumer|account|licen[cs]e|subscription|functions|service_role|webhook|recovery';

// These are tested on a key in snake case, so any spelling matches.
const SECRET_KEYS = [
  /authori[sz]ation|cookie|pass_?w(?:or)?d|pass_?phrase|secret|token(?!i[sz])|(?:api|private|access)_?key|credential/,
  /(?:^|_)(?:auth|pass|pwd|pw|psk|jwt)$|^(?:sig|x_(?:amz|goog)_signature|session_?id)$/,
  new RegExp(`(?:^|_)(?:${KEY_PURPOSES})_?keys?(?:_?(?:hex|base64|b64|pem|bytes|buffer|v?\\d))?$`),
  // A payment card, and what is typed in to prove who one is.
  /(?:^|_)(?:(?:card|cc)_?(?:number|num|no)|credit_?card|cv[vc]2?|[th]?otp|passcode|code_verifier|(?:seed|recovery)_phrase)$/,
  /(?:^|_)(?:t?otp|mfa|2fa|two_factor|one_time|o?auth|security|verification|recovery|backup)_?codes?$/,
];
const SECRET_KEY = new RegExp(SECRET_KEYS.map(({ source }) => source).join('|'));
/** A key that describes a secret, or counts a language model's tokens. */
const ABOUT_A_SECRET =
  /_(?:name|type|file|path|count|length|stdin|domain|host|hostname|port|issuer|audience|region)$|(?:max|total|num|input|output|prompt|completion|cached|reasoning)_tokens$|rate_?limit_(?:\w{1,20}_)?tokens(?:_(?:limit|remaining|reset))?$|^access_control_allow_credentials$/;

/** Every built-in key has one of these in it. */
export const PART_OF_A_KEY =
  /auth|cookie|pass|pw|psk|secret|token|key|credential|jwt|sig|session|card|cc[_.-]?n|cv[vc]|otp|code|phrase/i;

export function keyTest(extraKeys: readonly (string | RegExp)[]): IsKey {
  const isNamed = namedKeyTest(extraKeys);
  return (key: string): boolean => {
    if (!PART_OF_A_KEY.test(key)) return isNamed(key);
    const words = snakeCase(key);
    return (SECRET_KEY.test(words) && !ABOUT_A_SECRET.test(words)) || isNamed(key);
  };
}

export function snakeCase(key: string): string {
  return key
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .replace(/[\s.-]/g, '_')
    .toLowerCase();
}
