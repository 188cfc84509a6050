import { defineConfig } from '@playwright/test';
import { chromiumOptions } from './scripts/chromium.ts';

const results = process.env.WINNOW_TEST_RESULTS ?? 'test-results';

export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '*.spec.ts',
  outputDir: `${results}/browser`,
  reporter: [['list'], ['junit', { outputFile: `${results}/playwright.xml` }]],
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    launchOptions: chromiumOptions(),
    actionTimeout: 20_000,
    viewport: { width: 1280, height: 800 },
    locale: 'en-GB',
    timezoneId: 'UTC',
    reducedMotion: 'reduce',
    screenshot: 'only-on-failure',
  },
});
