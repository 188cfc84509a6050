import { dirname, relative, resolve, sep } from 'node:path';

const ROOT = resolve(import.meta.dirname, '..');

/** A folder of src-main may import from its own and from those of a lower rank. */
const RANKS = { frame: 0, query: 1, store: 2, formats: 2, curation: 2, commands: 3 };
const TOP_RANK = 4;
const FILE_ACCESS = /^(node:)?(fs|child_process|net|https?)\b|^better-sqlite3$/;

const partsOf = (path) => relative(ROOT, path).split(sep);

function faultOf(file, source, isTypeOnly) {
  const [tree, layer, host] = partsOf(file);
  if (/^electron($|\/)/.test(source) && `${layer}/${host}` !== 'hosts/desktop')
    return 'Only hosts/desktop imports electron.';
  if (layer === 'curation' && FILE_ACCESS.test(source)) return 'curation touches no file.';
  if (tree === 'src-renderer' && source.startsWith('node:')) return 'The renderer has no Node.';
  if (!source.startsWith('.')) return null;

  const [toTree, toLayer] = partsOf(resolve(dirname(file), source));
  if (tree === 'src-renderer')
    return toTree === 'src-main' && !isTypeOnly
      ? 'The renderer imports only types from src-main.'
      : null;
  if (toTree === 'src-renderer') return 'src-main does not import the renderer.';
  if (toTree !== 'src-main' || toLayer === layer) return null;
  const isDownward = (RANKS[toLayer] ?? TOP_RANK) < (RANKS[layer] ?? TOP_RANK);
  const isLibrary = layer === 'index.ts' && toLayer === 'library';
  return isDownward || isLibrary ? null : `${layer} may not import from ${toLayer}.`;
}

/** An ESLint rule for the direction of imports, static and dynamic alike. */
export const importRules = {
  create: (context) => ({
    'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration'(node) {
      if (typeof node.source?.value !== 'string') return;
      const isTypeOnly = node.importKind === 'type' || node.exportKind === 'type';
      const message = faultOf(context.filename, node.source.value, isTypeOnly);
      if (message) context.report({ node, message });
    },
  }),
};
