/** The IPC channels between the preload and Electron's main process, one for each part of the `Bridge`. */
export const CHANNELS = {
  call: 'sightglass:call',
  cancel: 'sightglass:cancel',
  event: 'sightglass:event',
  offerFile: 'sightglass:offer-file',
  chooseFolder: 'sightglass:choose-folder',
  chooseDestination: 'sightglass:choose-destination',
} as const;
