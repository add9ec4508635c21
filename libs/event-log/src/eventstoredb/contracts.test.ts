import { randomUUID } from 'node:crypto';
import { eventLogContract } from '../../../../test/contracts/event-log.js';
import { registerStoreContract } from '../../../../test/contracts/register-store.js';
import { userKeyStoreContract } from '../../../../test/contracts/user-key-store.js';
import { StandIn } from '../../../../test/stack/stand-in/stand-in.js';
import { openEventStoreDb } from './open.js';

let url = process.env.ZONEWARDEN_TEST_EVENTSTORE_URL;
let standIn;

beforeAll(async () => {
  if (url) return;
  standIn = await new StandIn().start();
  url = standIn.url;
});

afterAll(() => standIn?.stop());

function fresh() {
  const stream = `zonewarden-test-${randomUUID()}`;
  return () => openEventStoreDb({ url, stream });
}

describe('the event log through the EventStoreDB client', () => eventLogContract(fresh));

describe('registers through the EventStoreDB client', () => registerStoreContract(fresh));

describe('user keys through the EventStoreDB client', () => userKeyStoreContract(fresh));
