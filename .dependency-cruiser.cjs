const rule = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    rule('no-circles', {}, { circular: true }),
    rule('every-import-resolves', {}, { couldNotResolve: true }),
    rule('libs-know-no-app', { path: '^libs/' }, { path: '^apps/' }),
    rule('server-knows-no-other-app', { path: '^apps/server/' }, { path: '^apps/(?!server/)' }),
    rule('domain-is-pure', { path: '^libs/domain/' }, { pathNot: '^libs/domain/|^node_modules/ipaddr\\.js/' }),
    rule('client-stands-alone', { path: '^libs/client/(?!src/nest/)' }, { pathNot: '^libs/client/(?!src/nest/)' }),
    rule(
      'guard-needs-only-nest',
      { path: '^libs/client/src/nest/' },
      { pathNot: '^libs/client/|node_modules/(@nestjs/common|reflect-metadata)/' },
    ),
    rule('product-loads-no-test-code', {}, { path: '^test/' }),
    rule(
      'console-knows-only-the-client',
      { path: '^apps/console/' },
      { path: '^(apps/(?!console/)|libs/(?!client/))' },
    ),
    // The console ships as a bundle, so its packages are needed only to build it.
    rule('product-loads-no-dev-package', { pathNot: '^apps/console/' }, { dependencyTypes: ['npm-dev'] }),
    rule('every-package-is-declared', {}, { dependencyTypes: ['npm-no-pkg'] }),
    rule(
      'others-are-entered-by-their-index',
      { path: '^((?:apps|libs)/[^/]+)/' },
      { path: '^(apps|libs)/', pathNot: '^$1/|^[^/]+/[^/]+/src/index\\.ts$' },
    ),
  ],
  options: {
    exclude: '\\.test\\.ts$',
    doNotFollow: 'node_modules',
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['source', 'import', 'require', 'default'] },
  },
};
