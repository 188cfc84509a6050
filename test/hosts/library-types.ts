import { resolve } from 'node:path';
import ts from 'typescript';

const ROOT = resolve(import.meta.dirname, '../..');
const IN_FULL = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias;

const isPublic = (symbol: ts.Symbol): boolean =>
  !/^(#|prototype$)/.test(symbol.name) &&
  (symbol.declarations ?? []).some(
    (node) =>
      node.getSourceFile().fileName.includes('/src-main/') &&
      !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier),
  );

/** Each export of the library with its type, and a class's or interface's members, as text. */
export function libraryTypes(): string {
  const { config } = ts.readConfigFile(resolve(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT);
  const entry = resolve(ROOT, 'src-main/index.ts');
  const program = ts.createProgram([entry], { ...options, stableTypeOrdering: true });
  const checker = program.getTypeChecker();
  const show = (type: ts.Type): string => checker.typeToString(type, undefined, IN_FULL);
  const members = (type: ts.Type, prefix: string): string[] =>
    type
      .getProperties()
      .filter(isPublic)
      .map((member) => {
        const mark = member.flags & ts.SymbolFlags.Optional ? '?' : '';
        const name = member.name.replace(/^__@(\w+)@\d+$/, '[Symbol.$1]');
        return `  ${prefix}${name}${mark}: ${show(checker.getTypeOfSymbol(member))}`;
      });

  function describe(exported: ts.Symbol): string[] {
    const isAlias = exported.flags & ts.SymbolFlags.Alias;
    const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported;
    const [own, declared] = [
      checker.getTypeOfSymbol(symbol),
      checker.getDeclaredTypeOfSymbol(symbol),
    ];
    if (symbol.flags & ts.SymbolFlags.TypeAlias)
      return [`type ${exported.name} = ${show(declared)}`];
    if (symbol.flags & ts.SymbolFlags.Interface)
      return [`interface ${exported.name}`, ...members(declared, '')];
    if (!(symbol.flags & ts.SymbolFlags.Class)) return [`${exported.name}: ${show(own)}`];
    return [
      `class ${exported.name}`,
      ...own
        .getConstructSignatures()
        .map((made) => `  new ${checker.signatureToString(made, undefined, IN_FULL)}`),
      ...members(own, 'static '),
      ...members(declared, ''),
    ];
  }

  const library = checker.getSymbolAtLocation(program.getSourceFile(entry) as ts.SourceFile);
  const exports = checker.getExportsOfModule(library as ts.Symbol);
  return `${exports
    .map((symbol) => describe(symbol).join('\n'))
    .sort()
    .join('\n')}\n`;
}
