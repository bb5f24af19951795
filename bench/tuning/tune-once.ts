// Run in a process of its own, so that its memory can be measured. Takes the number of rows.
import { linearRecord, tuneLinear } from './linear-em.ts';

console.log(tuneLinear(linearRecord(Number(process.argv[2]))).logLikelihood);
