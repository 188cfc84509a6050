import { inferVector } from '../../formats/table/infer.ts';
import { textCellsOf } from '../../formats/table/retype.ts';
import { vectorOf, type Vector } from '../../frame/vector.ts';
import type { Reading } from './reading.ts';

const MISSING = '__HIVE_DEFAULT_PARTITION__';

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function pairsIn(path: string): Map<string, string | null> {
  return new Map(
    [...path.matchAll(/([^/=]+)=([^/]*)\//g)].map(([, name, value]) => [
      unescaped(name),
      value === MISSING || value === '' ? null : unescaped(value),
    ]),
  );
}

/**
 * The columns that Spark, Dask and pandas move out of the files into folder names such as
 * `year=2020`, with one value for each path.
 */
export function partitionColumns(
  { options, warnings }: Reading,
  file: string,
  paths: readonly string[],
): Map<string, Vector> {
  const pairs = paths.map(pairsIn);
  const vectorFor = (column: string): Vector => {
    const texts = pairs.map((pair) => pair.get(column) ?? null);
    const warn = (message: string): void =>
      void warnings.push(`${file}: column "${column}" ${message}`);
    return inferVector(textCellsOf(vectorOf(texts, 'text')), { file, column, options, warn });
  };
  const names = new Set(pairs.flatMap((pair) => [...pair.keys()]));
  return new Map([...names].map((name) => [name, vectorFor(name)]));
}
