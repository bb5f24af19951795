/** `from` may import itself, the shared layer and `allowed`, and no other source. */
const onlyImports = (name, from, allowed = []) => ({
  name,
  severity: 'error',
  from: { path: `^${from}/` },
  to: { path: '^src-', pathNot: [from, 'src-shared', ...allowed].map((folder) => `^${folder}[/.]`) },
});

const onlyIn = (name, folder, to) => ({ name, severity: 'error', from: { pathNot: `^${folder}` }, to });

const APP = '^src-main/app';
const FEATURES = `${APP}/features`;

const never = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    onlyImports('shared-stands-alone', 'src-shared'),
    onlyImports('renderer-uses-only-shared', 'src-renderer'),
    onlyImports('engines-use-only-shared', 'src-main/engines'),
    onlyImports('import-uses-only-shared', 'src-main/import', ['src-main/rename-file']),
    onlyImports('opcua-uses-only-shared', 'src-main/opcua'),
    onlyImports('report-uses-only-shared', 'src-main/report'),
    onlyImports('historian-uses-only-shared', 'src-main/historian', [
      'src-main/installation',
      'src-main/rename-file',
    ]),
    onlyImports('hosts-go-through-the-app', 'src-main/hosts', ['src-main/app', 'src-main/installation']),
    onlyIn('nothing-imports-a-host', 'src-main/hosts/', { path: '^src-main/hosts/' }),
    onlyIn('only-the-renderer-imports-it', 'src-renderer/', { path: '^src-renderer/' }),
    onlyIn('only-the-historian-knows-sql', 'src-main/historian/', {
      path: 'node_modules/(@types/)?better-sqlite3/',
    }),
    onlyIn('only-its-client-knows-opcua', 'src-main/opcua/', { path: 'node_modules/node-opcua' }),
    never(
      'the-opcua-client-stays-in-its-thread',
      { pathNot: '^src-main/opcua/' },
      { path: '^src-main/opcua/', pathNot: 'protocol[.]ts$' },
    ),
    onlyIn('only-its-host-knows-electron', 'src-main/hosts/electron/', { path: 'node_modules/electron/' }),
    onlyIn('no-node-in-pure-layers', 'src-main/(?!engines/|report/)', { dependencyTypes: ['core'] }),
    never('no-cycles', {}, { circular: true }),
    never(
      'features-meet-through-queries',
      { path: `${FEATURES}/(?!demo/)([^/]+)/` },
      { path: `${FEATURES}/`, pathNot: [`${FEATURES}/$1/`, `${FEATURES}/[^/]+/queries[.]ts$`] },
    ),
    never(
      'the-runtime-knows-no-feature',
      { path: `${APP}/(runtime|ingest|events)/` },
      { path: `${APP}/(features/|registry/|app[.]ts)` },
    ),
    never(
      'only-the-registry-imports-handlers',
      { pathNot: `${APP}/registry/` },
      { path: `${APP}/(features/[^/]+|events)/handlers[.]ts$` },
    ),
    never(
      'workers-and-queries-do-without-services',
      { path: `${APP}/.*([.]compute|[.]write|/queries)[.]ts$` },
      { path: `${APP}/runtime/services[.]ts$`, reachable: true },
    ),
    never('no-unresolved', {}, { couldNotResolve: true }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default'],
    },
  },
};
