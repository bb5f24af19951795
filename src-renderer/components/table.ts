export interface Column<Key extends string = string> {
  key: Key;
  label: string;
  /** A CSS grid track. */
  width: string;
  numeric?: boolean;
  /** The direction of the first click. A column without it cannot be sorted. */
  sorts?: Sort['direction'];
}

export interface Sort<Key extends string = string> {
  key: Key;
  direction: 'ascending' | 'descending';
}
