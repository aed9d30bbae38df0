/** One line of a log can hold a log of its own: lines that are packed into it, or the text of a record's field. */
import { LIMITS } from '../../resources/limits';
import type { Secrets } from '../../secrets/secrets';
import { packedLines } from './envelopes';
import type { Piece } from './find';
import { errorsInRecord, mayHoldStack } from './json-record';
import { toBytes, type Bytes } from './lines';
import type { Slot } from './open-stack';
import { ownRecord } from './own-output';

let depth = 0;

/** What takes the line's place, if there is an error in it. `read` finds the errors among whole lines. */
export function errorsWithin(
  { bytes, text, ending, number }: Slot,
  secrets: Secrets,
  read: (lines: Bytes) => Piece[],
): Piece[] | undefined {
  const place = { before: '', after: '', ending, line: number, size: text.length };
  const [prefix = '', error] = ownRecord(text) ?? [];
  if (error) return [{ ...place, prefix, errors: [error], drawn: true }, bytes];
  const piecesOf = (lines: string): Piece[] | undefined => {
    if (depth >= LIMITS.logRecordDepth) return undefined;
    depth++;
    try {
      const pieces = read(toBytes(lines + ending));
      return pieces.every((piece) => typeof piece === 'string') ? undefined : pieces;
    } finally {
      depth--;
    }
  };
  const lines = packedLines(text);
  const packed = lines && piecesOf(lines.join(ending));
  if (packed) return packed.map((piece) => (typeof piece === 'string' ? piece : { ...piece, line: number }));
  const found = mayHoldStack(text) ? errorsInRecord(text, secrets, piecesOf) : undefined;
  return found && [{ ...place, ...found }];
}
