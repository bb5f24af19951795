import { loopPage } from './loop-page.ts';
import { markup } from './markup.ts';
import { describePastWork } from './past-work.ts';
import type { Report } from './report.ts';
import { STYLE } from './style.ts';
import { summaryPage } from './summary-page.ts';

/** One file that needs nothing else. Its policy bars scripts and the network wherever it is opened. */
export function reportHtml(report: Report): string {
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Control loop report</title>${STYLE}</head>
<body><main>${summaryPage(report)}${report.pages.map((page, index) => loopPage(page, index, describePastWork(page.loop, report)))}</main></body></html>
`.source;
}
