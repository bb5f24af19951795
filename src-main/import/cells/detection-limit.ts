const LIMIT =
  /^[<>≤≥＜＞]=?\s*([-+\u2212]?[.,]?\d[\d.,]*(e[-+]?\d+)?(\s*[\p{L}%°][^<>]{0,12})?|[lm]?(o[dq]|[dqr]l)|[bn]g|l[dq])$/iu;
const SIGN = /^([<>≤≥＜＞]=?|lt|gt|(less|greater) than)$/i;
const NOT_DETECTED =
  /^(n\.?\s?[dn]\.?|bdl|bql|blq|lo[dq]|no[nt][- ]?detect(ed)?|nicht nachweisbar|未检出|不検出)$/i;

/** `<0.5`, `> 50` or `<LOQ`: the true value lies somewhere beyond. */
export const isDetectionLimit = (text: string): boolean => LIMIT.test(text);

export const isLimitSign = (text: string): boolean => SIGN.test(text);

/** Outside a lab's results, such words may be a tag's text. */
export const isCensoredResult = (text: string): boolean => LIMIT.test(text) || NOT_DETECTED.test(text);

/** Of the cell beside a result. `U` is the usual code for "undetected". */
export const marksDetectionLimit = (text: string): boolean =>
  text !== '' && (SIGN.test(text) || /^UJ?$/.test(text) || isCensoredResult(text));

export const BEYOND_LIMIT = 'the result is beyond a detection limit';
