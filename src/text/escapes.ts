/** A colour or emphasis sequence (SGR): the only kind of escape that input may keep. */
export const SGR = /\x1b\[([\d;:]{0,100})m/g;

const LINK = /\x1b\]8;[^\x07\x1b]{0,4096}(?:\x07|\x1b\\)/g;

/** Controls other than tab and newline, line separators, and the marks that reorder text. */
const UNSAFE = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

export function withoutColors(text: string): string {
  return text.includes('\x1b') ? text.replace(SGR, '') : text;
}

/** Text as it reads on screen, from text that may have been drawn for a terminal. */
export function withoutStyling(text: string): string {
  return text.includes('\x1b') ? text.replace(SGR, '').replace(LINK, '') : text;
}

/** Spells out each character that could drive a terminal or disguise the text around it. */
export function visible(text: string): string {
  return text.replace(UNSAFE, (character) => {
    if (character === '\r') return '\\r';
    const code = character.charCodeAt(0);
    return code < 0x100
      ? `\\x${code.toString(16).padStart(2, '0')}`
      : `\\u${code.toString(16).padStart(4, '0')}`;
  });
}
