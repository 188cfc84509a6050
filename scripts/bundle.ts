import { readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { build, type Plugin } from 'vite';

/** These hold native code, so they load from where they are installed. */
const NATIVE_PACKAGES = ['better-sqlite3', 'koffi', 'sharp'];

const FILE_REFERENCE = /new URL\(\s*'(\.[^']+\.\w+)',\s*import\.meta\.url,?\s*\)/g;
const LAZY_REQUIRE = /createRequire\(import\.meta\.url\)\(\s*'([^']+)',?\s*\)/g;

const isOurs = (id: string): boolean => id.includes('/src-main/') && id.endsWith('.ts');

/** `new URL('./x', import.meta.url)` brings x along: a script as an entry, anything else as it is. */
function carryReferencedFiles(): Plugin {
  return {
    name: 'carry-referenced-files',
    enforce: 'pre',
    transform(code, id) {
      if (!isOurs(id)) return null;
      return code.replace(FILE_REFERENCE, (_, relative: string) => {
        const path = resolve(dirname(id), relative);
        const isScript = path.endsWith('.ts');
        const name = isScript
          ? `${basename(dirname(path))}-${basename(path, '.ts')}.js`
          : basename(path);
        if (isScript) this.emitFile({ type: 'chunk', id: path, fileName: name });
        else this.emitFile({ type: 'asset', fileName: name, source: readFileSync(path) });
        return `new URL('./${name}', import.meta.url)`;
      });
    },
  };
}

/** A package that the source requires on first use is bundled too, and still runs on first use. */
function bundleLazyRequires(): Plugin {
  return {
    name: 'bundle-lazy-requires',
    enforce: 'pre',
    transform: (code, id) =>
      isOurs(id)
        ? code.replace(LAZY_REQUIRE, (whole, name: string) =>
            NATIVE_PACKAGES.includes(name) ? whole : `require('${name}')`,
          )
        : null,
  };
}

/**
 * Bundles Node entry points into one flat folder. With `packages: 'inside'` it takes in every
 * package but the native ones, since loading hundreds of files is most of a command's time.
 */
export async function bundle(
  entries: Record<string, string>,
  outDir: string,
  packages: 'inside' | 'outside',
): Promise<void> {
  const inside = packages === 'inside';
  await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    plugins: [carryReferencedFiles(), inside && bundleLazyRequires()],
    ssr: inside ? { noExternal: true, external: [...NATIVE_PACKAGES, 'electron'] } : {},
    build: {
      ssr: true,
      ssrEmitAssets: true,
      target: 'node24',
      outDir,
      emptyOutDir: true,
      license: inside && { fileName: 'licenses.md' },
      rolldownOptions: {
        input: entries,
        checks: { pluginTimings: false, ineffectiveDynamicImport: false },
        output: {
          entryFileNames: '[name].js',
          chunkFileNames: '[name]-[hash].js',
          // Less text to read at each start; names and behaviour stay as written.
          minify: inside && { compress: false, mangle: false },
        },
      },
    },
  });
}
