import type { AppEvent, Bridge } from '../../src-shared/api/bridge.ts';
import { ROUTES } from '../../src-shared/api/routes.ts';
import type { Outcome } from '../../src-shared/api/errors.ts';
import type { FolderListing } from '../../src-shared/sources/watching.ts';
import { askForFolder } from './folder-request.ts';
import { reloadIfStale } from './stale-page.ts';

const RETRY_MS = 1000;

async function post<T>(url: string, body: BodyInit, type: string): Promise<Outcome<T>> {
  const response = await fetch(url, { method: 'POST', body, headers: { 'content-type': type } }).catch(
    () => null,
  );
  const outcome = (await response?.json().catch(() => null)) as Outcome<T> | null | undefined;
  if (typeof outcome?.ok === 'boolean') return outcome;
  const message = response
    ? `Sightglass refused the request (${response.status}). Open the address that it printed when it started.`
    : 'Sightglass does not answer. Check that it is still running.';
  return { ok: false, failure: { kind: 'internal', message } };
}

function postJson<T>(url: string, body: object): Promise<Outcome<T>> {
  return post(url, JSON.stringify(body), 'application/json');
}

/** Connects anew after any error, since an EventSource gives up for good on an answer other than 200. */
function followEvents(
  listener: (event: AppEvent) => void,
  onConnection: (connected: boolean) => void,
): () => void {
  let source: EventSource;
  let retry: number | undefined;
  function connect(isAgain: boolean): void {
    source = new EventSource(ROUTES.events);
    source.onopen = () => {
      onConnection(true);
      // A job may have ended before this stream could tell of it.
      listener({ type: 'changed', topics: ['jobs'] });
      if (isAgain) void reloadIfStale();
    };
    source.onerror = () => {
      source.close();
      onConnection(false);
      retry = window.setTimeout(() => connect(true), RETRY_MS);
    };
    source.onmessage = ({ data }: MessageEvent<string>) => listener(JSON.parse(data) as AppEvent);
  }
  connect(false);
  return () => {
    clearTimeout(retry);
    source.close();
  };
}

/** The bridge over HTTP, for a page that the browser host serves. */
export function createBrowserBridge(onConnection: (connected: boolean) => void): Bridge<File> {
  return {
    call: (method, input, callId) => postJson(ROUTES.call, { method, input, callId }),
    cancel: (callId) => void postJson(ROUTES.cancel, { callId }),
    onEvent: (listener) => followEvents(listener, onConnection),
    offerFile: (file) =>
      post(`${ROUTES.upload}?name=${encodeURIComponent(file.name)}`, file, 'application/octet-stream'),
    releaseFile: ({ id }) => void postJson(ROUTES.release, { id }),
    async chooseFolder() {
      const id = await askForFolder((id) => postJson<FolderListing>(ROUTES.listFolder, { id }));
      return id === null ? { ok: true, value: null } : postJson(ROUTES.chooseFolder, { id });
    },
    chooseDestination: (name) => postJson(ROUTES.destination, { name }),
    deliver({ id, name }) {
      const link = document.createElement('a');
      link.href = `${ROUTES.download}?id=${encodeURIComponent(id)}`;
      link.download = name;
      link.click();
    },
  };
}
