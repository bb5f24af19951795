/**
 * The browser host's routes. Opening `/?token=...` sets a cookie that every later request carries.
 * Each POST answers with an `Outcome` as JSON.
 */
export const ROUTES = {
  /** POST `{method, input, callId}`. */
  call: '/api/call',
  /** POST `{callId}`. */
  cancel: '/api/cancel',
  /** GET: server-sent events, each an `AppEvent` as JSON. */
  events: '/api/events',
  /** POST a file's bytes with `?name=`; answers with a `FileRef`. */
  upload: '/api/upload',
  /** POST `{name}`; answers with a `FileRef` to write to. */
  destination: '/api/destination',
  /** GET with `?id=`: the written file, as an attachment. */
  download: '/api/download',
} as const;
