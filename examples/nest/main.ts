import { createApplication } from './application.js';

const { ZONEWARDEN_URL = 'http://127.0.0.1:7420', ZONEWARDEN_TOKEN, PORT = '3000' } = process.env;

const application = await createApplication(ZONEWARDEN_URL, ZONEWARDEN_TOKEN);
await application.listen(PORT, '127.0.0.1');
console.log(`Reports are at ${await application.getUrl()}`);
