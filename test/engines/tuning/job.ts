export const jobOf = (text, ...records) => ({ text, records, seed: 1, report() {} });
