import { TextGuard } from '../cells/guard.ts';
import { splitUnit } from '../cells/units.ts';
import { LAB_KEYS, unaccented } from '../lab/lab-words.ts';
import { roleOf } from '../loops/parameters.ts';

/** `TimeStamp_UTC (s)` gives time, stamp, utc, s. */
export function wordsOf(header: string): string[] {
  return header
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);
}

/** The header without its unit, case and punctuation. */
export const keyOf = (header: string): string => wordsOf(splitUnit(header).name).join('');

const TIME_WORD =
  '(date|time|stamp|tstamp|zeit|stempel|zeitpunkt|uhrzeit|datum|temps|heure|horodatage|fecha|hora|tiempo|tempo|' +
  'yhora|aika|aikaleima|меткавремени|ora|tijd|tid|czas|время|дата|时间|時間|日時|日期|epoch|unix|elapsed)';
const TIME_UNIT = '([mu]?s|secs?|seconds?|millis|milliseconds?|mins?|minutes?|h|hrs?|hours?|d|days?)';
const CLEAR_TIME = new RegExp(
  `^(sample|event|local|utc|source|server|relative|rel|log|sim|simulation)?(ts|${TIME_WORD}{1,3})(string|utc|gmt|local)?(in)?${TIME_UNIT}?$`,
);
const POSSIBLE_TIME = new RegExp(`^(t${TIME_UNIT}?|seconds?|secs?|minutes?|hours?|days?|xvalue)$`);

const timeKeyOf = (header: string): string => keyOf(header.replace(/\([^()]*\)$/, '').trimEnd());

/** A header that says nothing but "this is the time". `T` may as well be a temperature. */
export const isClearTimeHeader = (header: string): boolean => CLEAR_TIME.test(timeKeyOf(header));
export const isTimeHeader = (header: string): boolean =>
  isClearTimeHeader(header) || POSSIBLE_TIME.test(timeKeyOf(header));

/** The ending of `X Time`, `X ValueY` or `X.Quality`, each with its separator. Looking behind keeps the search linear. */
export const TIME_ENDING = /(?<![\s._:/-])[\s._:/-]+(date\s?time|time\s?stamp|time|zeit|ts)$/i;
export const VALUE_ENDING = /(?<![\s._:/-])[\s._:/-]+(value\s?y?|val|wert)$/i;
export const QUALITY_ENDING = /(?<![\s._:/([-])[\s._:/([-]+(quality|qualität|qual|q?status|validity|confidence|q)[)\]]?$/i;

/** What `X Value [bar]` and `X` have in common. */
export const stemOf = (header: string): string =>
  header
    .replace(/(?<=\S)\s*[[(].*$/s, '')
    .replace(VALUE_ENDING, '')
    .trim()
    .toLowerCase();

/** What each of these matches is a header's key. */
export const KEYS = {
  index: /^(id|idx|index|row|rowid|rownumber|recordid|numericid|no|nr|unnamed0)$/,
  counter:
    /^((record|rec|seq|sequence|scan|sweep|entry|line|row|sample)(no|nr|num|number)|record|seq|seqno|scan|sweep|lfdnr|datensatz|registro|番号|序号)$/,
  historianDetail: /^(ww[a-z]+|qualitydetail|opcquality|substituted|annotated)$/,
  milliseconds: /^(millitm|ms|msec|millis|millisec|milliseconds?)$/,
  halfOfDay: /^(ampm|amorpm|meridiem|meridian|period)$/,
  zone: /^((utc|gmt|tz|time|timezone)?offset(minutes|hours|utc)?|tz|(time)?zone|zeitzone)$/,
  good: /^(good|isgood)$/,
  questionable: /^(is)?questionable$/,
  confidence: /^(confidence|conf)$/,
  quality:
    /^(quality|qualität|qualitaet|qualité|qual|qualitycode|validity|valid|status|statuscode|qstatus|qlevel|dataintegrity)$/,
  /** These make a table long by themselves. */
  tag: /^(tag|tagname|tagpath|tagid|varname|variablename|pointname|point|field|messstelle|loop|itemid|nodeid|valueid|valuename)$/,
  /** So do these, beside a single column of numbers. */
  localTag:
    /^(位号|位號|测点|点名|タグ名?|태그명?|тег|etiqueta|balise|repère|datenpunkt|señal|positio|параметр)$/,
  /** This one is always part of the name. */
  attribute: /^(attribute|attributename|property)$/,
  /** These do so beside a column of values. */
  name: /^(name|series|variable|signal|signalname|metric|parameter|channel|sensor|sensorid|item|path|key|entityid)$/,
  value:
    /^(value|val|valuey|varvalue|tagvalue|wert|messwert|valeur|valor|valore|waarde|arvo|värde|wartość|значение|数值|數值|値|값|reading|result|average|avg)$/,
  typedValue:
    /^((v|s|variant|real|int|float|double|string|bool|numeric|text)value|value(int|float|double|string|bool|numeric|text))$/,
  unit: /^(units?|unitsabbreviation|engunits?|engineeringunits?|uom|eu|einheit)$/,
};

/** What stands before a tag's name in a title, or before a row of names. */
export const isTagLabel = (label: string): boolean =>
  [KEYS.tag, KEYS.localTag, /^(tags|tagno|tagnumber|history|historyname|pipoint|signal|variable)$/].some(
    (pattern) => pattern.test(keyOf(label)),
  );

/** `TI-101`, `21FC004.PV`, `Unit1/FT_20`: a measured variable's letter, its functions, and a loop's number. */
export const looksLikeInstrument = (text: string): boolean =>
  /(?<![A-Za-z])[ACDEFHIJLMPQSTVWXZ][DF]?[CEIQRTVY][ACRTV]?[-_ ]?\d{2,}/.test(text) &&
  !/\s.*\s|^\p{L}{5,}\s/u.test(text);

/** The columns of a file that holds one loop and names it only in the file's name. */
export const isBareRole = (name: string): boolean => name.length > 1 && roleOf(name) !== undefined;

/** Whether a header could be taken for anything but a tag's name. */
function isReserved(header: string): boolean {
  const [key, { name }] = [keyOf(header), splitUnit(header)];
  const isKnownWord =
    Object.values(KEYS).some((pattern) => pattern.test(key)) ||
    [LAB_KEYS.samplePoint, LAB_KEYS.result].some((pattern) => pattern.test(unaccented(key)));
  return (
    isKnownWord || key === '' || isClearTimeHeader(header) || isBareRole(name) || QUALITY_ENDING.test(name)
  );
}

export const nameGuard = new TextGuard(isReserved);
