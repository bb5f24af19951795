import type { Assessment } from '../../../../../src-shared/loops/assessment.ts';
import type { Verdict } from '../../../../../src-shared/loops/diagnosis.ts';
import type { StoredLoop } from '../../../../../src-shared/loops/loops.ts';
import { DAY_MS } from '../../../../../src-shared/loops/performance.ts';
import { assessLoop } from '../../../../engines/loops/assess-loop.ts';
import { judgeLoop } from '../../../../engines/loops/diagnose-loop.ts';
import type { LoopRecord } from '../../../../engines/loops/loop-record.ts';
import { readVerdict, writeVerdict } from '../../../../engines/loops/verdict/write-verdict.ts';
import { bandSpectrumOf } from '../../../../engines/plant/band-spectrum.ts';
import { groupLoops } from '../../../../engines/plant/group-loops.ts';
import { signatureOf, usableSignals, type Signature } from '../../../../engines/plant/signature.ts';
import { signatureWithOverrule } from '../../../../engines/plant/with-overrule.ts';
import type { Historian } from '../../../../historian/historian.ts';
import type { Signed, StoredGrouping, StoredSignature } from '../../../../historian/loops/cycle-store.ts';
import type { ConfiguredLoop } from '../../../../historian/loops/loop-store.ts';
import type { TaskContext } from '../../../runtime/workers/protocol.ts';
import { readStoredLoop } from '../loop-signals.ts';

export { groupLoops };

/** By then, no other loop's verdict rests on data from before the repair. */
const LONGEST_WAIT_MS = 7 * DAY_MS;

export function diagnoseAndSign(record: LoopRecord): { assessment: Assessment; signature: Signature } {
  const assessment = assessLoop(record);
  return { assessment, signature: signatureOf(usableSignals(record), writeVerdict(assessment)) };
}

export function signForStoring(record: LoopRecord, verdict: Verdict): Signed {
  const signals = usableSignals(record);
  return { spectrum: bandSpectrumOf(signals.pv), signature: JSON.stringify(signatureOf(signals, verdict)) };
}

/** A loop that shows no cycle since its repair is signed as it was before, so that its victims keep their source. */
function signBeforeRepair(historian: Historian, loop: StoredLoop, since: Verdict): Signature | null {
  const { repairedAt, lastWork, dataRange, model } = loop;
  if (repairedAt === null || dataRange.to - repairedAt > LONGEST_WAIT_MS) return null;
  if (since.oscillations.length > 0 && since.finding !== 'unknown') return null;
  const record = readStoredLoop(historian, loop, { from: dataRange.from, to: repairedAt - 1 });
  const signature = signatureOf(usableSignals(record), judgeLoop(record, { model: model ?? undefined }));
  if (signature.cycles.length === 0) return null;
  return { ...signature, repairedAtSeconds: repairedAt / 1000, isRetuned: lastWork === 'retune' };
}

/** For loops that their review did not sign. Leaves out those that were removed while they waited. */
export function signStoredLoops(ids: number[], context: TaskContext): StoredSignature[] {
  return context.read((historian) =>
    ids.flatMap((loopId) => {
      const loop = historian.loops.find(loopId);
      const result = historian.cycles.ownVerdict(loopId);
      if (!loop || !result) return [];
      const verdict = readVerdict(result.verdict);
      const { spectrum, signature } = signForStoring(
        readStoredLoop(historian, loop, loop.dataRange),
        verdict,
      );
      const before = signBeforeRepair(historian, loop, verdict);
      return [
        { loopId, basis: result.basis, spectrum, signature: before ? JSON.stringify(before) : signature },
      ];
    }),
  );
}

/** `null` if the stored groups still hold. */
export function groupStoredLoops(_: null, context: TaskContext): StoredGrouping | null {
  const [rows, stored, configs] = context.read(
    ({ cycles, loops }) => [cycles.signatures(), cycles.groups(), loops.configs()] as const,
  );
  const byId = new Map(configs.map((config) => [config.id, config]));
  const { groups, parts } = groupLoops(
    rows.map(({ id, signature, overrule }) => ({
      ...(byId.get(id) as ConfiguredLoop),
      signature: signatureWithOverrule(JSON.parse(signature) as Signature, overrule),
    })),
  );
  if (JSON.stringify(groups) === JSON.stringify(stored)) return null;
  return {
    groups,
    parts: parts.flatMap((part, i): StoredGrouping['parts'] => (part ? [[rows[i].id, part]] : [])),
  };
}
