import { formatDuration } from '../../../src-shared/display/format.ts';
import type { SecondOrderModel } from '../../../src-shared/loops/control.ts';
import {
  SPEED_INDEXES,
  type Excitation,
  type Refusal,
  type Retune,
} from '../../../src-shared/loops/retune.ts';
import { judgeLoop } from '../loops/diagnose-loop.ts';
import { advise } from './advice/advise.ts';
import { planBumpTest } from './advice/bump-test.ts';
import { plantOf } from './advice/plant.ts';
import { predict, scenarioFor } from './advice/predict.ts';
import { latestController, presentSettings } from './data/present-settings.ts';
import { searchHistory } from './data/search-history.ts';
import { differingGains } from './model/check-fit.ts';
import { describeModel } from './model/describe-model.ts';
import { identifyModel } from './model/identify-model.ts';
import { faultBeforeTuning, flawOf, REFUSALS, responseSamples } from './refusals.ts';
import type { RetuneInput } from './retune-input.ts';
import { describeData, describeFit, differingGainsWarning, headlineFor } from './wording.ts';

const NOTHING = {
  warnings: [],
  used: [],
  leftOut: [],
  model: null,
  current: null,
  advice: [],
  scenario: null,
  bumpTest: null,
  spanFactor: null,
};

/** With fewer samples in its answer than this, a process is only roughly seen. */
const AMPLE_RESPONSE_SAMPLES = 3;

const bare = ({ kind, from, to }: Excitation): Excitation => ({ kind, from, to });

/** From a loop's history to settings, or to the reason why there are none. */
export function retuneLoop(input: RetuneInput): Retune {
  const { listed, slaveSpan, retunedAt, report = () => undefined } = input;
  const { latest, recent, searched, stretches, automatic } = searchHistory(input.history);
  if (!latest || !recent) {
    const { headline, reason } = REFUSALS['no-data'];
    return { ...NOTHING, headline, reasons: [reason], searched, refusal: 'no-data' };
  }
  const { type, span, isMaster, opUnit } = latest;
  const opSpan = isMaster && !opUnit?.includes('%') ? (slaveSpan ?? null) : recent.opInPercent ? 100 : null;
  const spanFactor = span && opSpan ? span / opSpan : null;
  const controller = latestController(automatic, retunedAt);
  const seen = controller?.kind === 'pi' ? controller : null;
  const { current, warnings } = presentSettings(listed, seen, spanFactor);
  const known = {
    ...NOTHING,
    searched,
    spanFactor,
    warnings,
    current: current && { ...current, prediction: null },
  };
  const refuse = (refusal: Refusal, grounds: string[], model: SecondOrderModel | null = null): Retune => {
    const { headline, reason, isTestable } = REFUSALS[refusal];
    const integralSeconds = current?.settings.integralSeconds ?? null;
    const needsFasterLog = refusal === 'coarse-log';
    const bumpTest = isTestable
      ? planBumpTest({ type, recent, opUnit, opSpan, model, integralSeconds, needsFasterLog })
      : null;
    return { ...known, headline, reasons: [...grounds, reason], refusal, bumpTest };
  };

  report(0.05);
  const verdict = input.verdict ?? judgeLoop(latest);
  const fault = faultBeforeTuning(verdict);
  if (fault) return refuse(fault.refusal, [fault.finding]);
  if (stretches.length === 0) return refuse('no-excitation', []);

  report(0.2);
  const prior = { type, sign: !seen ? 0 : seen.action === 'reverse' ? 1 : -1 };
  const { windows, upsets, saturated, fit } = identifyModel(stretches, prior, (share) =>
    report(0.2 + 0.6 * share),
  );
  const data = {
    used: windows.map(bare),
    leftOut: [
      ...upsets.map((each) => ({ ...bare(each), reason: 'upset' as const })),
      ...saturated.map((each) => ({ ...each, reason: 'saturation' as const })),
    ].sort((a, b) => a.from - b.from),
  };
  const grounds = describeData(data.used, data.leftOut);
  if (!fit) {
    const refusal = windows.length === 0 && saturated.length > 0 ? 'saturated' : 'weak-excitation';
    return { ...refuse(refusal, grounds), ...data };
  }
  const logSeconds = stretches[0].segment.stepSeconds;
  const flaw = flawOf(fit, logSeconds);
  if (flaw) return { ...refuse(flaw, grounds, flaw === 'poor-fit' ? null : fit.best), ...data };

  report(0.8);
  const gains = differingGains(windows, fit);
  const plant = plantOf(fit, { latest, recent, opSpan, logSeconds, gainRatio: gains?.[1].ratio ?? 1 });
  const rules = advise(plant);
  const [slow, normal] = [SPEED_INDEXES.slow, SPEED_INDEXES.normal].map((index) => rules[0].designs[index]);
  const scenario = scenarioFor(plant, slow, normal);
  const advice = rules.map(({ rule, aim, designs }) => ({
    rule,
    aim,
    tunings: designs.map(({ settings, limitedBy }) => ({
      settings,
      limitedBy,
      prediction: predict(plant, settings, scenario),
    })),
  }));
  const present = current && { ...current, prediction: predict(plant, current.settings, scenario) };

  report(0.9);
  const model = describeModel(windows, fit, prior);
  if (gains) warnings.push(differingGainsWarning(gains, fit.best.gain, latest));
  if (responseSamples(fit.best, logSeconds) < AMPLE_RESPONSE_SAMPLES)
    warnings.push(
      `A sample every ${formatDuration(logSeconds)} is coarse for this process, so the advice is cautious. A faster log would allow faster settings.`,
    );
  if (verdict.action === 'test') warnings.push(`The valve is in doubt. ${verdict.advice}`);
  return {
    ...known,
    ...data,
    headline: headlineFor(present, advice[0].tunings[SPEED_INDEXES.normal]),
    reasons: [...grounds, ...describeFit(model, latest)],
    model,
    current: present,
    advice,
    scenario,
    refusal: null,
  };
}
