import { defaultClientConditions, defineConfig } from 'vite';

// Or a build that a test run sets off would bundle React's development version.
process.env.NODE_ENV = 'production';

export default defineConfig({
  base: '/console/',
  logLevel: 'warn',
  resolve: { conditions: ['source', ...defaultClientConditions] },
  build: {
    outDir: '../../dist/console',
    emptyOutDir: true,
    // The content security policy admits no data: addresses.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 800,
    rolldownOptions: {
      // The libraries' "use client" marks mean something only where a server renders.
      onLog: (level, log, report) => log.code === 'MODULE_LEVEL_DIRECTIVE' || report(level, log),
    },
    license: { fileName: 'LICENSES.md' },
  },
});
