import { browserSuitesCanRun } from './test/browser/chromium.js';
import { clusteredSuitesCanRun } from './test/stack/availability.js';

const swc = {
  jsc: {
    target: 'es2023',
    parser: { syntax: 'typescript', decorators: true },
    transform: { legacyDecorator: true, decoratorMetadata: true },
  },
  module: { type: 'commonjs' },
};

// Jest's own ESM mode cannot load Nest, so these ES modules are compiled to CommonJS with our code.
const esModules = ['@nestjs', 'path-to-regexp', 'cookie', 'content-disposition', 'p-limit', 'yocto-queue'];

const common = {
  testEnvironment: '<rootDir>/test/jest/environment.js',
  modulePathIgnorePatterns: ['<rootDir>/dist'],
  transform: { '\\.[jt]s$': ['@swc/jest', swc] },
  transformIgnorePatterns: [`/node_modules/(?!(.*/node_modules/)?(${esModules.join('|')})/)`],
  moduleNameMapper: {
    '^zonewarden/nest$': '<rootDir>/libs/client/src/nest/index.ts',
    // These are slow to load, so each worker loads them once, outside the sandbox. The server is the built one.
    '^#server$': '<rootDir>/test/jest/server.cjs',
    '^(mongodb|typescript)$': '<rootDir>/test/jest/$1.cjs',
    '^#(client|domain|event-log|read-model|sqlite)$': '<rootDir>/libs/$1/src/index.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
};

const embedded = {
  ...common,
  displayName: 'embedded',
  testMatch: ['<rootDir>/{apps,libs,test}/**/*.test.ts'],
  testPathIgnorePatterns: ['<rootDir>/test/(cluster|browser)/', '<rootDir>/libs/read-model/src/mongodb/'],
};

// The end-to-end suites once more, on MongoDB and EventStoreDB's client, with the suites that are about those.
const clustered = {
  ...common,
  displayName: 'clustered',
  testMatch: ['<rootDir>/{test/e2e,test/model,test/cluster,libs/read-model/src/mongodb}/**/*.test.ts'],
  globals: { CLUSTERED: true },
  globalSetup: '<rootDir>/test/stack/jest-setup.js',
  globalTeardown: '<rootDir>/test/stack/jest-teardown.js',
};

const browser = { ...common, displayName: 'browser', testMatch: ['<rootDir>/test/browser/*.test.ts'] };

export default {
  projects: [embedded, clusteredSuitesCanRun() && clustered, browserSuitesCanRun() && browser].filter(Boolean),
  testTimeout: 120_000,
  globalSetup: '<rootDir>/test/jest/build.js',
  testSequencer: '<rootDir>/test/jest/sequencer.js',
  maxWorkers: 2,
  // A worker keeps some of each suite that it has run.
  workerIdleMemoryLimit: '600MB',
};
