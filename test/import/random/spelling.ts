import iconv from 'iconv-lite';

const UNICODE = ['utf8', 'utf8-bom', 'utf16le-bom', 'utf16be-bom'];
const WESTERN = [...UNICODE, 'windows-1252'];

/** Headers for time, date, clock, tag, value, quality, unit and counter. The last two sets mean nothing. */
export const LANGUAGES = [
  ['Timestamp|Date|Time|Tag|Value|Quality|Unit|Record', 'Plant report|Average|Total', WESTERN],
  ['DateTime|Date|Time|TagName|Value|Status|Units|No.', 'Trend export|Min|Max', WESTERN],
  ['Zeitstempel|Datum|Uhrzeit|Messstelle|Wert|Qualität|Einheit|Nr', 'Tagesbericht|Mittel|Summe', WESTERN],
  ['Horodatage|Date|Heure|Repère|Valeur|Qualité|Unité|Ligne', 'Relevé du jour|Moyenne|Somme', WESTERN],
  ['Fecha y hora|Fecha|Hora|Señal|Valor|Calidad|Unidad|Fila', 'Informe diario|Promedio|Suma', WESTERN],
  ['Aikaleima|Päivä|Kello|Positio|Arvo|Laatu|Yksikkö|Rivi', 'Raportti|Keskiarvo|Yhteensä', WESTERN],
  ['Метка времени|Дата|Время|Параметр|Значение|Качество|Ед. изм.|№', 'Отчёт|Среднее|Итого', UNICODE],
  ['时间|日期|时刻|位号|数值|质量|单位|序号', '历史数据|平均值|合计', UNICODE],
  ['Blorp|Zib|Zob|Quux|Frob|Wug|Snark|Glim', 'Xyzzy plugh|Thud|Grault', WESTERN],
  ['col_a|col_b|col_c|col_d|col_e|col_f|col_g|col_h', 'dump|agg_a|agg_b', WESTERN],
].map(([headers, words, encodings], i, all) => {
  const [time, date, clock, tag, value, quality, unit, counter] = headers.split('|');
  const [title, ...totals] = words.split('|');
  return {
    time,
    date,
    clock,
    tag,
    value,
    quality,
    unit,
    counter,
    title,
    totals,
    encodings,
    hasMeaning: i < all.length - 2,
  };
});

const two = (number) => String(number).padStart(2, '0');
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

export const DATES = {
  iso: ({ year, month, day }) => `${year}-${two(month)}-${two(day)}`,
  yearFirst: ({ year, month, day }) => `${year}/${month}/${day}`,
  dotted: ({ year, month, day }) => `${two(day)}.${two(month)}.${year}`,
  dayFirst: ({ year, month, day }) => `${two(day)}/${two(month)}/${year}`,
  monthFirst: ({ year, month, day }) => `${month}/${day}/${year}`,
  named: ({ year, month, day }) => `${two(day)}-${MONTHS[month - 1]}-${two(year % 100)}`,
};

export const CLOCKS = {
  seconds: ({ hour, minute, second }) => `${two(hour)}:${two(minute)}:${two(second)}`,
  fraction: ({ hour, minute, second }) => `${hour}:${two(minute)}:${two(second)}.000`,
  twelve: ({ hour, minute, second }) =>
    `${hour % 12 || 12}:${two(minute)}:${two(second)} ${hour < 12 ? 'AM' : 'PM'}`,
};

/** In minutes. None of them changes its clocks; `properties.test.ts` has those that do. */
export const ZONES = { UTC: 0, 'Asia/Kolkata': 330, 'America/Phoenix': -420 };

export function clockReading(time, zone) {
  const [year, month, day, hour, minute, second] = new Date(time + ZONES[zone] * 60_000)
    .toISOString()
    .split(/\D/)
    .map(Number);
  return { year, month, day, hour, minute, second };
}

export function offsetText(zone) {
  const size = Math.abs(ZONES[zone]);
  return `${ZONES[zone] < 0 ? '-' : '+'}${two(Math.floor(size / 60))}:${two(size % 60)}`;
}

/** For a good value, and for a bad one. */
export const QUALITIES = {
  words: ['Good', 'Bad'],
  opcDa: ['192', '24'],
  opcUa: ['0x00000000', '0x80310000'],
};

export function encode(text, encoding) {
  const [name, mark] = encoding.split(/-(?=bom)/);
  return iconv.encode(text, name, { addBOM: mark !== undefined });
}
