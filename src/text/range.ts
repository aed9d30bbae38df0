/** Offsets from 0; `end` is exclusive. */
export interface Range {
  start: number;
  end: number;
}
