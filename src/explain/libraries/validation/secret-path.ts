import type { Surroundings } from '../../explainer';

/** Mongoose and Yup write a whole path as one text. */
export function isSecretPath(path: readonly (string | number)[], { isSecret }: Surroundings): boolean {
  return path.some((step) => typeof step === 'string' && step.split(/[.[\]"]/).some(isSecret));
}
