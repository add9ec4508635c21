export { recover } from './maintenance/recover.js';
export { type RunningServer, startServer } from './startup/server.js';
export { readSettings, type Settings } from './startup/settings.js';
