import { isBadValue } from '../code/explainers';
import type { LazyExplainer } from '../error-facts';
import { answeredOnce } from './answers';
import { trail } from './trail';

export const TRAIL_EXPLAINERS: readonly LazyExplainer[] = [[isBadValue, () => answeredOnce(trail)]];
