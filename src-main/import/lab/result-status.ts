import { judgeQuality } from '../cells/quality.ts';
import { parseBoolean } from '../cells/words.ts';
import type { StatusColumn } from '../layout/layout.ts';
import { unaccented } from './lab-words.ts';

export type ResultStatus = 'valid' | 'pending' | 'rejected' | 'unknown';

const starting = (words: string): RegExp => new RegExp(`^(${words.trim().split(/\s+/).join('|')})`);

const REJECTED =
  starting(`reject cancel void invalid withdrawn supersed discard delet abgelehnt verworfen storn
  ungu(e)?ltig zuru(e)?ckgew rejet annul refus rechaz anulad respint rifiut rejeit afgekeurd geannuleerd odrzuc
  отклон отмен 拒绝 作废 取消 却下`);
const PENDING =
  starting(`pending prelim provisional draft entered in.?(progress|process|review|work|lab) incomplete
  awaiting waiting on.?hold logged received unreceived submitted scheduled to.be
  (un|not.?(yet.?)?)(authori|approv|valid|verif|review|releas|enter|complet) vorla(e)?ufig offen$ in.(arbeit|bearbeitung)
  erfasst nicht.(frei|valid|gepr) en.(cours|attente|proceso|curso) non.(valid|approv) no.(valid|aprob|autori) pendiente
  pendente provisoire provvisori in.(corso|attesa) voorlopig 待审 未审`);
const APPROVED = starting(`authori[sz]ed approved released validated verified reviewed accepted final complete
  reported freigegeben validiert gu(e)?ltig geprue?ft valide approuve aprobad aprovad validad autori[sz]z?a approvat
  validat[oa]$ liberad goedgekeurd vrijgegeven zatwierdz утвержд 已审核 已批准 承認済`);
/** A product that is off specification was measured all the same. */
const SPECIFICATION_VERDICT = /^(pass(ed)?|fail|oos|(in|on|off|out.of).?spec.*)$/;
const LETTERS: Partial<Record<string, ResultStatus>> = {
  a: 'valid',
  v: 'valid',
  r: 'rejected',
  x: 'rejected',
  e: 'pending',
  i: 'pending',
  u: 'pending',
};

/** By the words that only a lab uses, so that they tell its column of statuses under any header. */
export function labStatusOf(text: string): ResultStatus {
  const word = unaccented(text);
  if (PENDING.test(word)) return 'pending';
  if (REJECTED.test(word)) return 'rejected';
  return APPROVED.test(word) ? 'valid' : 'unknown';
}

function flagOf(word: string): number {
  if (/^(y|yes|t|x|j|ja|oui|si|-?1)$/.test(word)) return 1;
  return /^(n|no|f|nein|non|0)$/.test(word) ? 0 : parseBoolean(word);
}

/** A blank status says nothing against its result. */
export function judgeStatus(text: string, kind: StatusColumn['kind']): ResultStatus {
  const word = unaccented(text);
  const flag = kind === 'status' ? NaN : flagOf(word);
  if (flag === 1) return kind === 'approved' ? 'valid' : 'rejected';
  if (flag === 0) return kind === 'approved' ? 'pending' : 'valid';
  const status = (word.length === 1 && LETTERS[word]) || labStatusOf(text);
  if (status !== 'unknown') return status;
  if (SPECIFICATION_VERDICT.test(word)) return 'valid';
  const verdict = judgeQuality(text, 'status', 'opc');
  return verdict === 'good' ? 'valid' : verdict === 'bad' ? 'rejected' : 'unknown';
}
