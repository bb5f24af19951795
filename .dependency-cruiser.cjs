/** `from` may import itself, the shared layer and `allowed`, and no other source. */
const onlyImports = (name, from, allowed = []) => ({
  name,
  severity: 'error',
  from: { path: `^${from}/` },
  to: { path: '^src-', pathNot: [from, 'src-shared', ...allowed].map((folder) => `^${folder}[/.]`) },
});

const onlyIn = (name, folder, to) => ({ name, severity: 'error', from: { pathNot: `^${folder}` }, to });

module.exports = {
  forbidden: [
    onlyImports('shared-stands-alone', 'src-shared'),
    onlyImports('renderer-uses-only-shared', 'src-renderer'),
    onlyImports('engines-use-only-shared', 'src-main/engines'),
    onlyImports('import-uses-only-shared', 'src-main/import'),
    onlyImports('report-uses-only-shared', 'src-main/report'),
    onlyImports('historian-uses-only-shared', 'src-main/historian', ['src-main/installation']),
    onlyImports('hosts-go-through-the-app', 'src-main/hosts', ['src-main/app', 'src-main/installation']),
    onlyIn('nothing-imports-a-host', 'src-main/hosts/', { path: '^src-main/hosts/' }),
    onlyIn('only-the-renderer-imports-it', 'src-renderer/', { path: '^src-renderer/' }),
    onlyIn('only-the-historian-knows-sql', 'src-main/historian/', {
      path: 'node_modules/(@types/)?better-sqlite3/',
    }),
    onlyIn('only-its-host-knows-electron', 'src-main/hosts/electron/', { path: 'node_modules/electron/' }),
    onlyIn('no-node-in-pure-layers', 'src-main/(?!engines/|report/)', { dependencyTypes: ['core'] }),
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } },
    },
    { name: 'no-unresolved', severity: 'error', from: {}, to: { couldNotResolve: true } },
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
