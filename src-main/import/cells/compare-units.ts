/** Each line is one unit, in its spellings. */
const SPELLINGS = `degc c degcelsius celsius centigrade
  degf f degfahrenheit fahrenheit
  k degk kelvin
  % pct percent
  h hr hrs hour hours
  min mins minute minutes
  s sec secs second seconds
  d day days
  t te tonne tonnes
  l ltr litre liter
  lb lbs
  ppm ppmw ppmv
  bar
  mbar
  pa
  kpa
  mpa
  psi
  m3
  nm3
  kg
  g
  gal
  bbl
  m
  mm
  ft
  w
  kw
  mw`;
const SYMBOLS = new Map(
  SPELLINGS.split('\n').flatMap((line) => {
    const names = line.trim().split(' ');
    return names.map((name) => [name, names[0]]);
  }),
);
const RATES = new Map(
  Object.entries({ tph: 't/h', tpd: 't/d', lph: 'l/h', lpm: 'l/min', gpm: 'gal/min', bpd: 'bbl/d' }),
);
const PRESSURE = /^(m?bar|[km]?pa|psi)(?:(a)(?:bs(?:olute)?)?|(g)(?:auge)?)$/;

interface Unit {
  symbols: string;
  /** For a pressure that says so: `a` for absolute, `g` for gauge. */
  datum: string | undefined;
  isKnown: boolean;
}

function readUnit(text: string): Unit {
  const plain = text
    .toLowerCase()
    .replace(/º/g, '°')
    .normalize('NFKC')
    .toLowerCase()
    .replace(/°|degrees?/g, 'deg')
    .replace(/[\s._^()[\]]/g, '');
  const [, pressure, absolute, gauge] = PRESSURE.exec(plain) ?? [];
  const parts = (pressure ?? RATES.get(plain) ?? plain).split('/');
  return {
    symbols: parts.map((part) => SYMBOLS.get(part) ?? part).join('/'),
    datum: absolute ?? gauge,
    isKnown: parts.every((part) => SYMBOLS.has(part)),
  };
}

/** `unsure`: they are written differently, and may yet be one unit, as `bar` and `barg` may. */
export function compareUnits(first: string, second: string): 'same' | 'different' | 'unsure' {
  const [a, b] = [first, second].map(readUnit);
  if (a.symbols !== b.symbols) return a.isKnown && b.isKnown ? 'different' : 'unsure';
  if (a.datum === b.datum) return 'same';
  return a.datum && b.datum ? 'different' : 'unsure';
}
