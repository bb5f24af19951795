const CIRCLE = 'M3 12a9 9 0 1 0 18 0a9 9 0 1 0-18 0';

/** Stroked paths on a grid of 24. */
export const ICONS = {
  home: 'M3 11l9-8 9 8M5 10v10h5v-6h4v6h5V10',
  wave: 'M2 12c3-11 7-11 10 0s7 11 10 0',
  cycles: 'M2 7c3-6 7-6 10 0s7 6 10 0M2 17c3-6 7-6 10 0s7 6 10 0',
  gauge: 'M5 19a9 9 0 1 1 14 0M12 14l4-5',
  layers: 'M12 3 2 8l10 5 10-5zM2 12l10 5 10-5M2 16l10 5 10-5',
  pause: 'M9 6v12M15 6v12',
  database: 'M4 6c0-4 16-4 16 0s-16 4-16 0v12c0 4 16 4 16 0V6M4 12c0 4 16 4 16 0',
  upload: 'M12 15V4M7 9l5-5 5 5M4 16v4h16v-4',
  download: 'M12 4v11M7 10l5 5 5-5M4 16v4h16v-4',
  warning: 'M12 3 2 20h20zM12 10v4M12 17v.1',
  error: `${CIRCLE}M9 9l6 6M15 9l-6 6`,
  info: `${CIRCLE}M12 11v5M12 8v.1`,
  question: `${CIRCLE}M9.5 9.5c0-3 5-3 5 0 0 2-2.5 1.5-2.5 4M12 17v.1`,
  clock: `${CIRCLE}M12 7v5l3 2`,
  check: 'M5 13l4 4L19 7',
  close: 'M6 6l12 12M18 6 6 18',
  file: 'M6 3h8l4 4v14H6zM14 3v4h4',
  folder: 'M3 5h6l2 3h10v11H3z',
  server: 'M4 4h16v7H4zM4 13h16v7H4zM8 7.5v.1M8 16.5v.1',
  filter: 'M3 5h18l-7 8v7l-4-2v-5z',
  plus: 'M12 5v14M5 12h14',
  minus: 'M5 12h14',
  left: 'M15 5l-7 7 7 7',
  right: 'M9 5l7 7-7 7',
  up: 'M12 19V5M6 11l6-6 6 6',
  down: 'M12 5v14M6 13l6 6 6-6',
};
export type IconName = keyof typeof ICONS;
