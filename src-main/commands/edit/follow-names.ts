import { followInSplit } from '../../curation/splits/record.ts';
import { renameInQuery, type NamingFunction } from '../../query/write.ts';
import type { ProjectState } from '../../store/state.ts';

/** The saved queries after a tag or a subset is renamed. */
export function followName(
  state: ProjectState,
  callee: NamingFunction,
  from: string,
  to: string,
): Pick<ProjectState, 'subsets' | 'splits'> {
  const query = (text: string): string => renameInQuery(text, callee, from, to);
  const column = (name: string): string => name;
  const subsets = [...state.subsets].map(
    ([name, subset]) => [name, { ...subset, query: query(subset.query) }] as const,
  );
  const splits = [...state.splits].map(
    ([name, record]) => [name, followInSplit(record, { column, query })] as const,
  );
  return { subsets: new Map(subsets), splits: new Map(splits) };
}
