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
  /** POST `{id}` of an upload that is no longer needed. */
  release: '/api/release',
  /** POST `{id}` of a listed folder, or `{}` for the allowed roots; answers with a `FolderListing`. */
  listFolder: '/api/folders/list',
  /** POST `{id}` of a listed folder; answers with a `FileRef` to it. */
  chooseFolder: '/api/folders/choose',
  /** POST `{name}`; answers with a `FileRef` to write to. */
  destination: '/api/destination',
  /** GET with `?id=`: the written file, as an attachment. */
  download: '/api/download',
} as const;
