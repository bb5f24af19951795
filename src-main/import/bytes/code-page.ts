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

/** The double-byte code pages share their bytes, but only the right one spells the words of a plant. */
const DOUBLE_BYTE = ['gbk', 'big5', 'shift_jis', 'euc-kr', 'euc-jp'];
const PLANT_CHARACTERS = new Set(
  '时時间間刻日期温溫度压壓圧力流量液位速电電功率浓濃湿濕值値数數号號点點名称稱单單状狀态態质質品进進出入口料反应應' +
    '水气氣気油蒸汽泵阀閥炉爐槽罐塔机機器设設定开開转轉回冷热熱风風差重频頻' +
    '시간각날짜일온도압력유량수위속전류농습값태그상품질입출구반응기',
);

function byVocabulary(bytes: Buffer): string | undefined {
  const shares = DOUBLE_BYTE.map((name) => {
    const characters = [...new Set(iconv.decode(bytes, name).match(/[^ -~]/g))];
    const known = characters.filter((character) => PLANT_CHARACTERS.has(character)).length;
    return known > 1 ? known / characters.length : 0;
  });
  const best = Math.max(...shares);
  return best >= 0.25 ? DOUBLE_BYTE[shares.indexOf(best)] : undefined;
}

/** Big5's everyday characters, of which some have a second byte that everyday GBK never has. */
function isEverydayBig5(bytes: Buffer): boolean {
  const pairs = bytes.toString('latin1').match(/[\x80-\xff][^]?/g) ?? [];
  return (
    pairs.every((pair) => /[\xa1-\xc6][@-~\xa1-\xfe]/.test(pair)) && pairs.some((pair) => pair[1] <= '~')
  );
}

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
  const bytes = Buffer.from(words.slice(0, WORDS_JUDGED).join(' '), 'latin1');
  const spelled = byVocabulary(bytes);
  if (spelled) return spelled;
  // Latin words have an accent here and there. In other scripts nearly every byte is high.
  if (words.some((word) => /[\x80-\xff]{4}|(?:[\x81-\x9f].){3}/.test(word))) {
    const other = OTHER_SCRIPTS.find(
      ([name, script]) =>
        script.test(iconv.decode(bytes, name)) && (name !== 'euc-kr' || isEverydayHangul(bytes)),
    );
    if (other) return other[0] === 'gbk' && isEverydayBig5(bytes) ? 'big5' : other[0];
  }
  if (words.some((word) => /(?:[\xa4-\xc6].){3}/.test(word)) && isEverydayBig5(bytes)) return 'big5';
  const counts = LATIN_CODE_PAGES.map((name) => oddities(head, name));
  return LATIN_CODE_PAGES[counts.indexOf(Math.min(...counts))];
}
