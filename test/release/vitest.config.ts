import { defineConfig } from 'vitest/config';

// These install from the registry and take minutes, so `npm test` leaves them out.
export default defineConfig({
  test: {
    include: ['test/release/*.release.ts'],
    testTimeout: 600_000,
    hookTimeout: 600_000,
    maxWorkers: 2,
    reporters: ['verbose', 'junit'],
    outputFile: 'test-results/release.xml',
  },
});
