import { beforeEach } from 'vitest';
import { freeReturnedPools } from './lent-pool.ts';

beforeEach(freeReturnedPools);
