import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { isInstalled, openStudy, studyFolder } from '../../support/studies.ts';

it.skipIf(!isInstalled('flow'))('matches with OPM Flow, and reads the rates that its deck sets', async () => {
  const example = parse(readFileSync('examples/flow/study.yaml', 'utf8'));
  example.method = { type: 'es-mda', members: 3, steps: 1 };
  example.observations.variables.push(
    { name: 'FWIR', sd: 1 },
    { name: 'FOPR', sd: 1 },
    { name: 'WBHP:EAST', sd: 1 },
  );
  const { run } = await openStudy(
    studyFolder(example, { 'FLOOD.DATA': readFileSync('examples/flow/FLOOD.DATA') }),
  );
  const { variables, days, dropped } = await run();
  expect({ days, dropped }).toEqual({ days: [200, 400, 600, 800, 1000, 1200, 1500], dropped: [] });
  const [west, east, pressure, injected, oil, held] = variables;
  days.forEach((_, n) => {
    expect(injected.truth[n]).toBeCloseTo(150, 2);
    expect(held.truth[n]).toBeCloseTo(1800, 2);
    expect(west.truth[n] + east.truth[n]).toBeCloseTo(oil.truth[n], 2);
  });
  expect(pressure.prior.p90[0] - pressure.prior.p10[0]).toBeGreaterThan(1);
  expect(pressure.posterior.p50).not.toEqual(pressure.prior.p50);
});
