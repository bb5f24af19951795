import { analyse } from 'chardet';
import iconv from 'iconv-lite';

export const USUAL_CODE_PAGE = 'windows-1252';

/** Windows in Western and Central Europe, then Excel's "MS-DOS" and "Macintosh" formats. */
const LATIN_CODE_PAGES = [USUAL_CODE_PAGE, 'windows-1250', 'cp850', 'macintosh'];

/** Superscripts belong after a unit's letter, and a degree sign before C or F. */
const OUT_OF_PLACE =
  /[^\s!-~à-öø-ýÀ-ÖØ-Ýß°º²³µ€£–·±’“”ąćčęěłńňőřśšůűźżžĄĆČŁŚŠŻŽ]|[²³]\p{L}|\p{Ll}[^\P{Lu}A-Z]|(?<!\p{L})[^°º\s!-~][CF]\b/gu;

const oddities = (bytes: Buffer, name: string): number =>
  iconv.decode(bytes, name).match(OUT_OF_PLACE)?.length ?? 0;

/** The likeliest code page of text that is not Unicode. Nothing in such a file names it. */
export function guessCodePage(head: Buffer): string {
  const text = head.toString('latin1');
  const words = text.match(/[A-Za-z\x80-\xff]*[\x80-\xff][A-Za-z\x80-\xff]*/g) ?? [];
  // Latin words have an accent here and there. In other scripts nearly every byte is high.
  if (words.some((word) => /[\x80-\xff]{4}/.test(word))) {
    const guesses = analyse(Buffer.from(words.join(' '), 'latin1'));
    const other = guesses.find(
      ({ name }) => !/8859-[129]$|125[024]|utf|ascii/i.test(name) && iconv.encodingExists(name),
    );
    if (other) return other.name.toLowerCase();
  }
  const counts = LATIN_CODE_PAGES.map((name) => oddities(head, name));
  return LATIN_CODE_PAGES[counts.indexOf(Math.min(...counts))];
}
