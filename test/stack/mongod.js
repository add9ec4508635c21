import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync, statfsSync } from 'node:fs';
import os, { homedir, tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { MongoClient } from 'mongodb';
import { freePort } from '../support/free-port.js';

const SET_NAME = 'zonewarden';
const START_LIMIT_MS = 50_000;
const MEMORY_FOLDER = '/dev/shm';
const MEMORY_NEEDED = 4 * 2 ** 30;

/** The path of a mongod: the one in ZONEWARDEN_TEST_MONGOD, on PATH, or from scripts/install-mongod.sh. */
export function findMongod() {
  const { ZONEWARDEN_TEST_MONGOD, PATH = '', XDG_CACHE_HOME } = process.env;
  if (ZONEWARDEN_TEST_MONGOD) return ZONEWARDEN_TEST_MONGOD;
  const cache = XDG_CACHE_HOME || join(homedir(), '.cache');
  const installed = join(cache, 'zonewarden/mongodb/bin');
  const folders = [...PATH.split(delimiter).filter(Boolean), installed];
  return folders.map((folder) => join(folder, 'mongod')).find((path) => existsSync(path));
}

/**
 * Starts a mongod on a free loopback port, and resolves once it takes writes. `kill` and then `start` keep the port and
 * the data; `stop` deletes the data. `args` are added to its command line.
 */
export async function startMongod({ replicaSet = true, args = [] } = {}) {
  const binary = findMongod();
  if (!binary) throw new Error('No mongod was found. Run scripts/install-mongod.sh, or set ZONEWARDEN_TEST_MONGOD.');
  const folder = mkdtempSync(join(dataRoot(), 'zonewarden-mongod-'));
  const port = await freePort();
  const host = `127.0.0.1:${port}`;
  let child;
  let isInitiated = !replicaSet;
  const isRunning = () => child?.pid !== undefined && child.exitCode === null && child.signalCode === null;

  async function start() {
    if (isRunning()) return;
    child = spawn(binary, [...commandLine(folder, port, replicaSet), ...args], { stdio: 'ignore' });
    await once(child, 'spawn');
    const deadline = Date.now() + START_LIMIT_MS;
    while (!(await isReady().catch(() => false))) {
      if (!isRunning() || Date.now() > deadline) throw new Error(`${binary} did not start.\n${endOfLog(folder)}`);
      await setTimeout(50);
    }
  }

  async function isReady() {
    const client = plainClient(`mongodb://${host}`, { directConnection: true, serverSelectionTimeoutMS: 200 });
    try {
      const admin = client.db('admin');
      if (!isInitiated) await admin.command({ replSetInitiate: { _id: SET_NAME, members: [{ _id: 0, host }] } });
      isInitiated = true;
      const { isWritablePrimary } = await admin.command({ hello: 1 });
      return isWritablePrimary || !replicaSet;
    } finally {
      await client.close();
    }
  }

  async function kill() {
    if (!isRunning()) return;
    child.kill('SIGKILL');
    await once(child, 'exit');
  }

  function abandon() {
    child?.kill('SIGKILL');
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }

  async function stop() {
    await kill();
    abandon();
    process.off('exit', abandon);
  }

  process.on('exit', abandon);
  try {
    await start();
  } catch (error) {
    await stop();
    throw error;
  }
  return {
    url: `mongodb://${host}/${replicaSet ? `?replicaSet=${SET_NAME}` : ''}`,
    stop,
    kill,
    start,
    freeze: () => void child.kill('SIGSTOP'),
    thaw: () => void child.kill('SIGCONT'),
  };
}

/** A client that also works under Jest, where the driver's own dynamic import of `os` fails. */
export function plainClient(url, options = {}) {
  return new MongoClient(url, { runtimeAdapters: { os }, ...options });
}

function commandLine(folder, port, replicaSet) {
  return [
    ['--dbpath', folder, '--logpath', join(folder, 'mongod.log'), '--logappend', '--quiet'],
    ['--bind_ip', '127.0.0.1', '--port', String(port), '--nounixsocket'],
    ['--wiredTigerCacheSizeGB', '0.5', '--setParameter', 'diagnosticDataCollectionEnabled=false'],
    // Every collection and index is an open file, until a checkpoint no longer needs it as history.
    ['--syncdelay', '5', '--setParameter', 'minSnapshotHistoryWindowInSeconds=5'],
    replicaSet ? ['--replSet', SET_NAME, '--oplogSize', '128'] : [],
  ].flat();
}

/** Making a collection waits for the disk several times, and the tests make thousands. */
function dataRoot() {
  if (!existsSync(MEMORY_FOLDER)) return tmpdir();
  const { bavail, bsize } = statfsSync(MEMORY_FOLDER);
  return bavail * bsize >= MEMORY_NEEDED ? MEMORY_FOLDER : tmpdir();
}

function endOfLog(folder) {
  const path = join(folder, 'mongod.log');
  return existsSync(path) ? readFileSync(path, 'utf8').slice(-3000) : '';
}
