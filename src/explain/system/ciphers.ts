/** A key, an IV or a ciphertext that node:crypto refused. */
import { getCipherInfo } from 'node:crypto';
import { dottedName, type Call } from '../../syntax/nodes';
import { originsOf } from '../trail/expressions';
import { constantOf } from '../trail/origin';
import { callAt } from '../trail/stack';
import { walkOf, type Walk } from '../trail/walk';
import { advising } from './advice';
import { ranInNode } from './system-call';

export const ciphers = advising('ciphers', (parsed, surroundings) => {
  const { code, message } = parsed;
  if (code === 'ERR_CRYPTO_INVALID_KEYLEN' || code === 'ERR_CRYPTO_INVALID_IV') {
    if (!ranInNode(parsed, /ipheriv/)) return undefined;
    const cipher = cipherOf(walkOf(parsed, surroundings));
    return code === 'ERR_CRYPTO_INVALID_IV' ? ivHint(cipher) : keyHint(cipher);
  }
  if (ranInNode(parsed, /Decipheriv\.final/)) {
    if (code === 'ERR_OSSL_WRONG_FINAL_BLOCK_LENGTH')
      return 'the ciphertext is cut short, or is read in another encoding than it was written in.';
    return message.startsWith('Unsupported state')
      ? 'the key, IV, auth tag or data differs from that of the encryption, or setAuthTag() was not called.'
      : 'the key, IV or data differs from that of the encryption. Use the same key and salt, and keep the IV with the ciphertext.';
  }
  if (!/DECODER routines::unsupported|PEM routines.*no start line/.test(message)) return undefined;
  return 'the key or certificate could not be read. Pass the PEM text of the right kind, not its path, with real line breaks: one from an environment variable often needs .replace(/\\\\n/g, "\\n").';
});

interface Cipher {
  name: string;
  keyLength: number;
  ivLength?: number;
}

function keyHint(cipher: Cipher | undefined): string {
  if (!cipher)
    return 'the key must have the exact size of the cipher, such as 32 bytes for AES-256. Decode a hex or base64 key, or derive one with crypto.scryptSync().';
  const { name, keyLength } = cipher;
  return `${name} takes a key of exactly ${keyLength} bytes. Derive one from a passphrase with crypto.scryptSync(passphrase, salt, ${keyLength}), or decode a hex key with Buffer.from(key, "hex").`;
}

function ivHint(cipher: Cipher | undefined): string {
  const decode = 'Decode one that was stored as hex with Buffer.from(iv, "hex").';
  if (!cipher)
    return `the IV must have the size that the cipher takes, such as 16 bytes for AES-CBC. ${decode}`;
  const { name, ivLength } = cipher;
  return ivLength ? `${name} takes an IV of ${ivLength} bytes. ${decode}` : `${name} takes no IV. Pass null.`;
}

function cipherOf({ parsed, stack }: Walk): Cipher | undefined {
  const place = stack.placeOf(parsed.trace.findIndex(({ origin }) => origin !== 'runtime'));
  const call = place && callAt(place);
  if (!place || !call?.arguments[0] || !makesCipher(call)) return undefined;
  const name = constantOf(originsOf(call.arguments[0], place.run));
  return typeof name === 'string' ? getCipherInfo(name) : undefined;
}

function makesCipher({ callee }: Call): boolean {
  return /create(?:C|Dec)ipheriv$/.test(dottedName(callee) ?? '');
}
