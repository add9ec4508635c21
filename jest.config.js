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

export default {
  testMatch: ['<rootDir>/{apps,libs,test}/**/*.test.ts'],
  modulePathIgnorePatterns: ['<rootDir>/dist'],
  transform: { '\\.[jt]s$': ['@swc/jest', swc] },
  transformIgnorePatterns: [`/node_modules/(?!(.*/node_modules/)?(${esModules.join('|')})/)`],
  moduleNameMapper: {
    '^#server$': '<rootDir>/apps/server/src/index.ts',
    '^#(domain|event-log|read-model|sqlite)$': '<rootDir>/libs/$1/src/index.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
  testTimeout: 60_000,
  maxWorkers: 2,
};
