// The one script in an installer's archive. It starts the app from the real files beside the archive, so that worker
// threads, the native module and all that they read need none of Electron's support for archives.
const folder = import.meta.url
  .replace(/[^/]*$/, '')
  .replace(/\/app\.asar\/out\/main\/$/, '/app.asar.unpacked/out/main/');

// Electron holds back its `ready` event until this has loaded.
await import(/* @vite-ignore */ `${folder}electron.js`);
