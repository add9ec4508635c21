export { backUp } from './maintenance/back-up.js';
export { restore } from './maintenance/restore.js';
export { verify } from './maintenance/verify.js';
export { recover } from './maintenance/recover.js';
export { type RunningServer, startServer } from './startup/server.js';
export { readSettings, type Settings } from './startup/settings.js';
