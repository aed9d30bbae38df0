/** The names that a secret stands under. */
import { namedKeyTest } from './named-keys';

export type IsKey = (key: string) => boolean;

// These are tested on a key in snake case, so any spelling matches.
const SECRET_KEY =
  /authori[sz]ation|cookie|pass_?w(?:or)?d|pass_?phrase|secret|token(?!i[sz])|(?:api|private|access)_?key|credential|(?:^|_)(?:auth|pass|pwd|jwt)$|^(?:sig|x_amz_signature|session_?id)$/;
/** A key that describes a secret, or counts a language model's tokens. */
const ABOUT_A_SECRET =
  /_(?:name|type|file|path|count|length|stdin|domain|host|hostname|port|issuer|audience|region)$|(?:max|total|num|input|output|prompt|completion|cached|reasoning)_tokens$|rate_?limit_(?:\w{1,20}_)?tokens(?:_(?:limit|remaining|reset))?$|^access_control_allow_credentials$/;

export function keyTest(extraKeys: readonly (string | RegExp)[]): IsKey {
  const isNamed = namedKeyTest(extraKeys);
  return (key: string): boolean => {
    const words = key
      .replace(/([a-z\d])([A-Z])/g, '$1_$2')
      .replace(/[\s.-]/g, '_')
      .toLowerCase();
    return (SECRET_KEY.test(words) && !ABOUT_A_SECRET.test(words)) || isNamed(key);
  };
}
