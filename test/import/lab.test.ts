import { describe, expect, it } from 'vitest';
import { readText } from '../support/reading.ts';
import { lines, readTable } from './tables.ts';

const LIMS =
  'Sample ID,Sample Point,Sampled Date,Received Date,Authorised Date,Analysis,Component,Result,Units,Status';
const result = (point, analysis, component, value, unit = 'degC', status = 'Authorised', report = 5) =>
  `7,${point},@0,@1,@${report},${analysis},${component},${value},${unit},${status}`;
const readLims = (...rows) => readTable([LIMS, ...rows].join('¶'));

describe('names', () => {
  const layouts = {
    English: [
      LIMS,
      '1,NAPHTHA,2026-03-17 06:00,2026-03-17 06:30,2026-03-17 09:00,D86,T95,171.5,degC,Authorised',
      '1,NAPHTHA,2026-03-17 06:00,2026-03-17 06:30,2026-03-17 09:00,D5453,S,1.5,mg/kg,Authorised',
      '2,DIESEL,2026-03-17 06:00,2026-03-17 06:30,2026-03-17 09:00,D86,T95,358.5,degC,Authorised',
    ],
    'German, with dates and clocks apart': [
      'Freigabedatum;Freigabezeit;Merkmal;Einheit;Ergebnis;Prüfer;Probenahmestelle;Entnahmedatum;Entnahmezeit',
      '17.03.2026;09:00;T95;°C;171,5;Meier;NAPHTHA;17.03.2026;06:00',
      '17.03.2026;09:00;S;mg/kg;1,5;Kunz;NAPHTHA;17.03.2026;06:00',
      '17.03.2026;09:00;T95;°C;358,5;Meier;DIESEL;17.03.2026;06:00',
    ],
    'French, the result first': [
      'Résultat\tUnité\tParamètre\tPoint de prélèvement\tDate de validation\tDate de prélèvement\tStatut',
      '171,5\t°C\tT95\tNAPHTHA\t17/03/2026 09:00\t17/03/2026 06:00\tValidé',
      '1,5\tmg/kg\tS\tNAPHTHA\t17/03/2026 09:00\t17/03/2026 06:00\tValidé',
      '358,5\t°C\tT95\tDIESEL\t17/03/2026 09:00\t17/03/2026 06:00\tValidé',
    ],
    'Finnish, by the cells alone': [
      'Näyte,Paikka,Valmis,Otettu,Menetelmä,Suure,Tulos,Yksikkö',
      '26001,NAPHTHA,2026-03-17 09:00,2026-03-17 06:00,ISO 3405,T95,171.5,°C',
      '26001,NAPHTHA,2026-03-17 09:00,2026-03-17 06:00,ISO 20846,S,1.5,mg/kg',
      '26002,DIESEL,2026-03-17 09:00,2026-03-17 06:00,ISO 3405,T95,358.5,°C',
    ],
    'a database, whose components have no names': [
      'SAMPLE_NUMBER,SAMPLING_POINT,PRODUCT,SAMPLED_DATE,DATE_REVIEWED,ANALYSIS,NAME,FORMATTED_ENTRY,STATUS',
      '1,NAPHTHA,LN,2026-03-17T06:00Z,2026-03-17T10:00+01:00,T95,Result,171.5,A',
      '1,NAPHTHA,LN,2026-03-17T06:00Z,2026-03-17T10:00+01:00,SULFUR,S,1.5,A',
      '2,DIESEL,B7,2026-03-17T06:00Z,2026-03-17T10:00+01:00,T95,Result,358.5,A',
    ],
    'a column for each component': [
      'Lab No,Sample Point,Reported,Collected,T95 [degC],S,Analyst',
      '1,NAPHTHA,2026-03-17 09:00,2026-03-17 06:00,171.5,,AB',
      '1,NAPHTHA,2026-03-17 09:00,2026-03-17 06:00,,1.5,CD',
      '2,DIESEL,2026-03-17 09:00,2026-03-17 06:00,358.5,,AB',
    ],
  };
  const expected = Object.entries({ 'NAPHTHA.T95': 171.5, 'NAPHTHA.S': 1.5, 'DIESEL.T95': 358.5 });

  it.each(Object.entries(layouts))('are the same whichever rows a file holds: %s', (_, [header, ...rows]) => {
    for (const kept of [[0, 1, 2], [0, 1], [0, 2], [0], [1]]) {
      const read = readText(lines(header, ...kept.map((i) => rows[i])));
      const each = (describe) =>
        Object.fromEntries(kept.map((i) => [expected[i][0], describe(expected[i][1])]));
      expect(read.samples).toEqual(each((value) => [['2026-03-17T06:00:00.000Z', value]]));
      expect(read.reported).toEqual(each(() => ['2026-03-17T09:00:00.000Z']));
      expect(read.warnings).toEqual([]);
    }
  });

  it('keeps two methods, and two units, apart', () => {
    const read = readLims(
      result('N', 'D86', 'T95', 171),
      result('N', 'D2887', 'T95', 180),
      result('N', 'D86', 'T95', 340, 'degF'),
    );
    expect(read.values).toEqual({ 'N.T95': [171], 'N.T95 (D2887)': [180], 'N.T95 (degF)': [340] });
    expect(read.units['N.T95 (degF)']).toBe('degF');
    expect(read.warnings).toHaveLength(2);
  });

  it('keeps two plants apart, but not two grades or two spellings of a unit', () => {
    const { values } = readTable(
      'Plant,Product,Sample Location,Time,Analyte,Value,UOM¶A,G1,Out,@0,Fe,1,mg/L¶B,G1,Out,@0,Fe,2,mg/L¶A,G2,Out,@1,Fe,3,mg/l¶A,G2,Out,@2,Fe,4,',
    );
    expect(values).toEqual({ 'Out.Fe': [1, 3, 4], 'Out.Fe (B)': [2] });
  });

  it('keeps apart what an unknown column tells apart', () => {
    const rows = [0, 1, 2, 3].flatMap((i) => [`Out,@${i},Fe,Total,9`, `Out,@${i},Fe,Dissolved,1`]);
    const { values } = readTable(['Sample Point,Time,Analyte,Fraction,Result', ...rows].join('¶'));
    expect(values).toEqual({ 'Out.Fe': [9, 9, 9, 9], 'Out.Fe (Dissolved)': [1, 1, 1, 1] });
  });

  it.each([
    ['Time,Test,Result,Temp¶@0,Leak,1,20.5¶@1,Leak,0,21.5', ['Test', 'Result', 'Temp']],
    ['Time,Compound,Temp¶@0,EPDM,20.5¶@1,NBR,21.5', ['Compound', 'Temp']],
    ['Sample Time,Status,Temp¶@0,In progress,20.5¶@1,Complete,21.5', ['Status', 'Temp']],
    ['Timestamp,Stored,Tag,Value,Unit¶@0,@1,FI1,2,t/h', ['FI1']],
  ])('leaves a plant table alone: %s', (table, tags) => {
    const read = readTable(table);
    expect(Object.keys(read.values)).toEqual(tags);
    expect(read.reported).toEqual({});
  });
});

describe('statuses', () => {
  it.each([
    ['Status', 'Authorised', 'Rejected', 'rejected or cancelled'],
    ['Status', 'Out of spec', 'Not approved', 'not yet valid'],
    ['Estado', 'Aprobado', 'Anulado', 'rejected or cancelled'],
    ['Tila', 'freigegeben', 'vorläufig', 'not yet valid'],
    ['Result Status', 'A', 'X', 'rejected or cancelled'],
    ['Approved', 'Y', 'N', 'not yet valid'],
    ['Cancelled', 'FALSE', 'TRUE', 'rejected or cancelled'],
  ])('%s: %s is good and %s bad', (header, good, bad, cause) => {
    const read = readTable(`Time,Sample Point,Test,Result,${header}¶@0,N,pH,7,${good}¶@1,N,pH,8,${bad}`);
    expect(read.values).toEqual({ 'N.pH': [7, null] });
    expect(read.warnings).toEqual([expect.stringMatching(`^1 row gave a bad value: .*${cause}.*line 3`)]);
  });

  it('apply to whole tags and to a wide table', () => {
    expect(readTable('Time,Tag,Value,Status¶@0,A,1,Approved¶@1,A,2,Rejected').values).toEqual({
      A: [1, null],
    });
    expect(readTable('Sampled,A,Status¶@0,1,Approved¶@1,2,Rejected').values).toEqual({ A: [1, null] });
  });

  it('let the last valid result of a sample count, in any order of the rows', () => {
    const rows = [
      result('N', 'D86', 'T95', 170, 'degC', 'Authorised', 3),
      result('N', 'D86', 'T95', 171, 'degC', 'Authorised', 6),
      result('N', 'D86', 'T95', 199, 'degC', 'Rejected', 8),
    ];
    for (const order of [rows, rows.toReversed()]) {
      const read = readLims(...order);
      expect(read.values).toEqual({ 'N.T95': [171] });
      expect(read.reported['N.T95']).toEqual(['2026-03-17T08:06:00.000Z']);
    }
  });

  it('find a retest in the autumn hour', () => {
    const rows = ['2026-10-25 02:30,N,pH,9,Rejected', '2026-10-25 02:30,N,pH,7,Final'];
    const read = readText(lines('Time,Sample Point,Test,Result,Status', ...rows), {
      timezone: 'Europe/Berlin',
    });
    expect(read.values).toEqual({ 'N.pH': [7] });
  });
});

describe('detection limits', () => {
  it.each([
    'Time,Tag,Qualifier,Value¶@0,S,<,0.5¶@1,S,,0.8¶@2,S,>,9',
    'Time,Etumerkki,S¶@0,<,0.5¶@1,=,0.8¶@2,>=,9',
    'COLLECTION_START,PARAMETER,RESULT,RESULT_LETTER¶@0,S,0.5,U¶@1,S,0.8,¶@2,S,9,>',
    'Time,Analyte,Numeric Result,Formatted Result¶@0,S,0.5,<0.5¶@1,S,0.8,0.80¶@2,S,9,> 9',
    'Time,Analyte,Result¶@0,S,n.d.¶@1,S,0.8¶@2,S,<LOQ',
    'Time,S¶@0,<0.5¶@1,0.8¶@2,>9',
  ])('are bad values: %s', (table) => {
    const read = readTable(table);
    expect(read.values).toEqual({ S: [null, 0.8, null] });
    expect(read.warnings).toEqual([expect.stringMatching(/^2 rows gave a bad value: .*detection limit/)]);
  });

  it('qualify only their own column', () => {
    expect(readTable('Time,A,A flag,B¶@0,1,<,2¶@1,3,,4').values).toEqual({ A: [null, 3], B: [2, 4] });
  });

  it('make no text tag, and leave text as it is', () => {
    expect(readTable('Time,S,Size¶@0,<0.5,<10¶@1,<0.5,10 to 20').values).toEqual({
      S: [null, null],
      Size: ['<10', '10 to 20'],
    });
    expect(readLims(result('N', 'D4176', 'Look', 'Clear', '')).values).toEqual({ 'N.Look': ['Clear'] });
  });
});

it("reads a sample's time as a spreadsheet's serial date", () => {
  const { samples } = readTable('COLLECTION_START,PARAMETER,RESULT¶46098.25,Nitrate,0.8');
  expect(samples).toEqual({ Nitrate: [['2026-03-17T06:00:00.000Z', 0.8]] });
});

it('takes a report with no clock at the end of its day, and none from before its sample', () => {
  const read = readTable('Date Reported,Date Sampled,A¶2026-03-17,@0,1¶,@1,2¶2026-03-16,@2,3');
  expect(read.reported).toEqual({ A: ['2026-03-18T00:00:00.000Z', null, null] });
  expect(read.warnings).toEqual([expect.stringContaining('before the sample')]);
});

it('keeps report times with their samples through a long file', () => {
  const iso = (minute) => new Date(Date.UTC(2026, 0, 1, 0, minute)).toISOString();
  const rows = Array.from({ length: 9000 }, (_, i) => `${iso(-i)},${iso(1)},1`);
  const read = readText(lines('Sampled,Reported,A', ...rows, `${iso(0)},${iso(2)},2`));
  expect(read.values.A.slice(-2)).toEqual([1, 2]);
  expect(read.reported.A.slice(-2)).toEqual([iso(1), iso(2)]);
});
