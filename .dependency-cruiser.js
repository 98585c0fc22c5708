// Which folder may import which. docs/architecture.md explains the floors.

const FOLDERS = [
  'domain',
  'formats',
  'scanner',
  'capture',
  'print',
  'store',
  'transport',
  'lockbox',
  'main',
  'renderer',
];
const LIBRARIES = ['formats', 'scanner', 'capture', 'print', 'store', 'transport'];
const MAY_IMPORT = {
  domain: [],
  ...Object.fromEntries(LIBRARIES.map((folder) => [folder, ['domain']])),
  lockbox: ['domain', ...LIBRARIES],
  main: ['domain', ...LIBRARIES, 'lockbox'],
  renderer: ['domain'],
};

/** Lowest first. */
const FLOORS = ['core', 'settings', 'records', 'judging', 'work', 'after', 'delivery', 'top'];
const FEATURE = 'src/lockbox/(?:core|[^/]+/[^/]+)';
const API = '^src/main/http/api\\.ts$';

const rule = (name, from, to) => ({ name, severity: 'error', from, to });

export default {
  forbidden: [
    rule('no-circle', {}, { circular: true }),
    rule('resolves', {}, { couldNotResolve: true, path: '^\\.' }),
    ...FOLDERS.map((folder) =>
      rule(
        `${folder}-imports-downwards`,
        { path: `^src/${folder}/` },
        {
          path: '^src/',
          pathNot: [`^src/(${[folder, ...MAY_IMPORT[folder]].join('|')})/`, ...(folder === 'renderer' ? [API] : [])],
        },
      ),
    ),
    rule('screens-take-only-types', { path: '^src/renderer/' }, { path: API, dependencyTypesNot: ['type-only'] }),
    rule('runs-in-a-browser', { path: '^src/(domain|renderer)/' }, { dependencyTypes: ['core'] }),

    ...FLOORS.slice(0, -1).map((floor, at) =>
      rule(
        `${floor}-floor`,
        { path: `^src/lockbox/${floor}/` },
        { path: `^src/lockbox/(${FLOORS.slice(at + 1).join('|')})/` },
      ),
    ),
    rule('every-feature-has-a-floor', {}, { path: '^src/lockbox/', pathNot: `^src/lockbox/(${FLOORS.join('|')})/` }),
    // Since a feature is entered only by its index, a circle between features would be a circle between files too.
    rule(
      'feature-by-its-index',
      { path: `^(${FEATURE})/` },
      { path: '^src/lockbox/', pathNot: ['^$1/', `^${FEATURE}/index\\.ts$`] },
    ),
    rule('host-by-an-index', { path: '^src/main/' }, { path: '^src/lockbox/', pathNot: `^${FEATURE}/index\\.ts$` }),
  ],
  options: { tsPreCompilationDeps: true, doNotFollow: { path: 'node_modules' } },
};
