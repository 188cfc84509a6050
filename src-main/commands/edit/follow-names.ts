import { renameInQuery, type NamingFunction } from '../../query/write.ts';
import type { ProjectState } from '../../store/state.ts';

/** The saved queries after a tag or a subset is renamed. */
export function followName(
  state: ProjectState,
  callee: NamingFunction,
  from: string,
  to: string,
): Pick<ProjectState, 'subsets'> {
  const subsets = [...state.subsets].map(
    ([name, subset]) =>
      [name, { ...subset, query: renameInQuery(subset.query, callee, from, to) }] as const,
  );
  return { subsets: new Map(subsets) };
}
