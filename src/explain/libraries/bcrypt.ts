/** bcryptjs reads rounds that are given as text, as those from the environment are, as a salt. */
import { advising } from '../system/advice';

export const bcryptRounds = advising('bcrypt-rounds', ({ trace }) => {
  const own = trace.filter(({ path }) => path?.includes('/bcryptjs/'));
  return own.length > 0 && !own.some(({ original }) => original.includes('compare'))
    ? 'bcrypt reads a second argument that is text as a salt. If it is the number of rounds, convert it with Number().'
    : undefined;
});
