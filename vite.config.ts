import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';

export default defineConfig({
  root: 'src-renderer',
  plugins: [svelte({ configFile: '../svelte.config.js' })],
  build: {
    outDir: process.env.WINNOW_RENDERER ?? '../dist/renderer',
    emptyOutDir: true,
    target: 'es2024',
    // The Content Security Policy allows no font from a data URL.
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    license: { fileName: 'licenses.md' },
    rolldownOptions: { checks: { pluginTimings: false } },
  },
});
