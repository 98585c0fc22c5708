import { defineConfig } from 'vitest/config';

const WORKFLOW = 'test/lockbox/**/*.test.ts';
const project = (name, include, more) => ({
  test: { name, include, testTimeout: 120_000, hookTimeout: 120_000, ...more },
});

export default defineConfig({
  test: {
    maxWorkers: '100%',
    globalSetup: 'test/support/servers.ts',
    projects: [
      project('all', ['test/**/*.test.ts'], { exclude: [WORKFLOW] }),
      // Each of these tests has a site of its own, so the files can share the modules that are slow to load.
      project('sqlite', [WORKFLOW], { isolate: false }),
      project('postgres', [WORKFLOW], { isolate: false, env: { ENGINE: 'postgres' } }),
    ],
  },
});
