/** A built-in theme as the build writes it: at half the size, since most declarations recur. */
import type { Declaration, Rule } from './model';

export interface PackedRules {
  declarations: Declaration[];
  media: Rule['media'][];
  /** The numbers after the specificity are indexes in the two lists. */
  rules: [
    text: string,
    selector: Rule['selector'],
    specificity: number,
    media: number,
    declarations: number[],
    pseudo?: Rule['pseudo'],
  ][];
}

export function unpacked({ declarations, media, rules }: PackedRules): Rule[] {
  const declarationAt = (index: number): Declaration => declarations[index]!;
  return rules.map((rule) => ({
    selector: rule[1],
    text: rule[0],
    pseudo: rule[5],
    specificity: rule[2],
    media: media[rule[3]]!,
    declarations: rule[4].map(declarationAt),
  }));
}
