import { InvalidArgumentError } from 'commander';
import type { RequestFor } from '../../../src-shared/estimators/tuning-request.ts';

export type Preferences = RequestFor<'preferential'>['prefer'];

function splitOutsideBrackets(text: string, isCut: (at: number) => boolean): string[] {
  const parts = [''];
  for (let at = 0, depth = 0; at < text.length; at++) {
    depth += Number('(['.includes(text[at])) - Number(')]'.includes(text[at]));
    if (depth === 0 && isCut(at)) parts.push('');
    else parts[parts.length - 1] += text[at];
  }
  return parts;
}

/** "cS=lab,max(a, b)=peak". The = of a comparison belongs to the expression. */
export function preferences(text: string, earlier: Preferences = []): Preferences {
  const given = splitOutsideBrackets(text, (at) => text[at] === ',').map((entry) => {
    const isSign = (at: number): boolean =>
      entry[at] === '=' && !/[<>=!]/.test(entry.charAt(at - 1)) && entry[at + 1] !== '=';
    const [expression, ...rest] = splitOutsideBrackets(entry, isSign).map((part) => part.trim());
    if (expression === '' || rest.includes(''))
      throw new InvalidArgumentError(
        'Give a state, then =, then the column of its calibration values, such as cS=lab.',
      );
    return { expression, column: rest.length > 0 ? rest.join('=') : undefined };
  });
  return [...earlier, ...given];
}
