/** What a text's parts are, and which of them are secret. */
import type { Secrets } from '../secrets/secrets';
import { isSourcePath, type SourceFile } from '../files/files';
import type { Range } from '../text/range';
import { hiddenIn } from './literal-secrets';
import { tokensIn, type Token } from './highlight';

/** Both lists are in order. */
export interface LexedText {
  tokens: Token[];
  hidden: Range[];
}

/** Weak by the secrets too, since they hold what was collected from one error. */
const plainTexts = new WeakMap<SourceFile, WeakMap<Secrets, LexedText>>();

export function isCode(file: SourceFile): boolean {
  return file.isCode ?? isSourcePath(file.path);
}

/** Code is read only where it is `wanted`. Other text is masked whole, since a key may stand anywhere before its value. */
export function lexText(file: SourceFile, wanted: Range[], secrets: Secrets): LexedText {
  const { text, path } = file;
  if (isCode(file)) {
    const tokens = tokensIn(text, path, wanted, secrets);
    return { tokens, hidden: tokens.flatMap(({ hidden }) => hidden) };
  }
  const known = plainTexts.get(file)?.get(secrets);
  if (known) return known;
  const lexed = { tokens: [], hidden: hiddenIn(text, secrets) };
  plainTexts.set(file, new WeakMap([[secrets, lexed]]));
  return lexed;
}
