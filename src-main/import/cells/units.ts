import { LIMITS } from '../limits.ts';

const PREFIXED =
  'm|g|s|l|pa|bar|barg|bara|pag|w|wh|va|var|v|a|j|hz|n|nm|mol|t|cal|ohm|ω|btu|gal|lb|lbs|scf|scfd|eq';
const PLAIN = `% ‰ ° °c °f ºc ºf ℃ ℉ degc degf degk deg c f k ph ppm ppb ppmv ppmw rpm psi psig psia atm torr mmhg
  inhg inh2o inwc mmh2o mmwc mmws mws sec secs second seconds min mins minute minutes h hr hrs hour hours d day
  days ft in gpm gph lpm lph tph tpd bpd bbl cfm scfm scfh sm hp cp cst ntu db brix bx api wt vol rh pct percent
  ton tons tonne tonnes u amp amps volt volts celsius fahrenheit kelvin counts - 1`;

const SYMBOL = new RegExp(
  `^(?:[kmcdhgµμun]?(?:${PREFIXED})|${PLAIN.split(/\s+/).join('|')})(?:\\^?-?[123]|[²³])?$`,
  'i',
);

/** Whether the text is built of unit symbols: `m3/h`, `°C`, `kg/cm2 g`, `wt%`. */
export function looksLikeUnit(text: string): boolean {
  const symbols = text
    .replace(/%/g, ' % ')
    .split(/[\s/·*.()[\]]+/)
    .filter(Boolean);
  return symbols.length > 0 && symbols.every((symbol) => SYMBOL.test(symbol));
}

export interface NameAndUnit {
  name: string;
  unit: string | null;
}

/** Square brackets hold a unit, unless they index an array. Round ones may hold anything: `Pump (north)`. */
export function splitUnit(header: string): NameAndUnit {
  // The patterns are slow on a text that is too long for a name anyway.
  if (header.length > LIMITS.nameLength) return { name: header, unit: null };
  const square = /^(.*?\S)(\s*)\[([^[\]]*)\]$/s.exec(header);
  if (square && (square[2] !== '' || !/^[\d,]+$/.test(square[3]))) {
    return { name: square[1], unit: square[3].trim() || null };
  }
  const round = /^(.*?\S)\s*[(（]((?:[^()]|\([^()]*\))+)[)）]$/s.exec(header);
  // `Pump (A)` and `Bed (2)` are more often names than amperes.
  const isUnit = round && looksLikeUnit(round[2]) && !/^[ABD1]$/.test(round[2]);
  return isUnit ? { name: round[1], unit: round[2].trim() } : { name: header, unit: null };
}
