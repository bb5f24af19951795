import iconv from 'iconv-lite';

export const USUAL_CODE_PAGE = 'windows-1252';

/** Windows in Western and Central Europe, then Excel's "MS-DOS" and "Macintosh" formats. */
const LATIN_CODE_PAGES = [USUAL_CODE_PAGE, 'windows-1250', 'cp850', 'macintosh'];

/** Each code page with what its text looks like, the most demanding first. A header is too short for statistics. */
const OTHER_SCRIPTS: [name: string, script: RegExp][] = [
  ['windows-1251', /^(?!.*[а-я][А-Я]\p{L}{2})[ -~°№А-яЁёІіЇїЄє]+$/u],
  ['euc-kr', /^[ -~°℃\p{sc=Hangul}]+$/u],
  ['shift_jis', /^[ -~°℃\u3000-\u30ff\uff01-\uff5e\p{sc=Han}]+$/u],
  ['gbk', /^[ -~°℃\u3000-\u303f\uff01-\uff5e\p{sc=Han}]+$/u],
];
const WORDS_JUDGED = 50;

/** Superscripts belong after a unit's letter, and a degree sign before C or F. */
const OUT_OF_PLACE =
  /[^\s!-~à-öø-ýÀ-ÖØ-Ýß°º²³µ€£–·±’“”ąćčęěłńňőřśšůűźżžĄĆČŁŚŠŻŽ]|[²³]\p{L}|\p{Ll}[^\P{Lu}A-Z]|(?<!\p{L})[^°º\s!-~][CF]\b/gu;

const oddities = (bytes: Buffer, name: string): number =>
  iconv.decode(bytes, name).match(OUT_OF_PLACE)?.length ?? 0;

/** Windows extends EUC-KR with rare syllables, which Japanese and Chinese bytes also happen to spell. */
const isEverydayHangul = (bytes: Buffer): boolean => !/[\x80-\xa0]/.test(bytes.toString('latin1'));

/** The likeliest code page of text that is not Unicode. Nothing in such a file names it. */
export function guessCodePage(head: Buffer): string {
  const text = head.toString('latin1');
  const words = text.split(/[\0-?]+/).filter((word) => /[\x80-\xff]/.test(word));
  // Latin words have an accent here and there. In other scripts nearly every byte is high.
  if (words.some((word) => /[\x80-\xff]{4}|(?:[\x81-\x9f].){3}/.test(word))) {
    const bytes = Buffer.from(words.slice(0, WORDS_JUDGED).join(' '), 'latin1');
    const other = OTHER_SCRIPTS.find(
      ([name, script]) =>
        script.test(iconv.decode(bytes, name)) && (name !== 'euc-kr' || isEverydayHangul(bytes)),
    );
    if (other) return other[0];
  }
  const counts = LATIN_CODE_PAGES.map((name) => oddities(head, name));
  return LATIN_CODE_PAGES[counts.indexOf(Math.min(...counts))];
}
