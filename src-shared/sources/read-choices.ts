/** The values of the reading options that offer a fixed choice, each with its words for the screen. */
export const READ_CHOICES = {
  dateOrder: { dmy: 'day first', mdy: 'month first', ymd: 'year first' },
  decimal: { point: 'point', comma: 'comma' },
  separator: { comma: 'comma', semicolon: 'semicolon', tab: 'tab', pipe: 'pipe', space: 'space' },
  timeUnit: {
    us: 'elapsed microseconds',
    ms: 'elapsed milliseconds',
    s: 'elapsed seconds',
    min: 'elapsed minutes',
    h: 'elapsed hours',
    d: 'elapsed days',
    excel: 'Excel dates',
  },
  quality: {
    opc: '192 and above is good (OPC)',
    wincc: '128 and above is good (WinCC)',
    zero: '0 is good',
    one: '1 is good',
  },
} as const;

export type ChoiceOption = keyof typeof READ_CHOICES;
export type Choice<Option extends ChoiceOption> = keyof (typeof READ_CHOICES)[Option] & string;

export function choicesOf<Option extends ChoiceOption>(option: Option): Choice<Option>[] {
  return Object.keys(READ_CHOICES[option]) as Choice<Option>[];
}

/** What a file cannot tell, and the user must. */
export interface Question {
  option: ChoiceOption;
  answers: { value: string; label: string }[];
  /** Files of one layout share the answer. */
  layout: string;
}

export const COLUMN_ROLES = {
  time: 'Time',
  tag: 'Tag name',
  value: 'Value',
  quality: 'Quality',
  unit: 'Unit',
  ignore: 'Ignore',
} as const;

export type ColumnRole = keyof typeof COLUMN_ROLES;
export const COLUMN_ROLE_NAMES = Object.keys(COLUMN_ROLES) as ColumnRole[];

/** A lab's table also has details, such as a method or a report time, which only detection can assign. */
export type ReadRole = ColumnRole | 'detail';
