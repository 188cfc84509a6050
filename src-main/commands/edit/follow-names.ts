import { followInSplit } from '../../curation/splits/record.ts';
import { renameInQuery, type NamingFunction } from '../../query/write.ts';
import type { ProjectState } from '../../store/state.ts';

/** The saved queries and the splits' settings after a tag or a subset is renamed. */
export function followName(
  state: ProjectState,
  callee: NamingFunction,
  from: string,
  to: string,
): Pick<ProjectState, 'subsets' | 'splits'> {
  const query = (text: string): string => renameInQuery(text, callee, from, to);
  const column = (name: string): string => name;
  const subset = (name: string): string => (callee === 'in_subset' && name === from ? to : name);
  const subsets = [...state.subsets].map(
    ([name, saved]) => [name, { ...saved, query: query(saved.query) }] as const,
  );
  const splits = [...state.splits].map(
    ([name, record]) => [name, followInSplit(record, { column, query, subset })] as const,
  );
  return { subsets: new Map(subsets), splits: new Map(splits) };
}
