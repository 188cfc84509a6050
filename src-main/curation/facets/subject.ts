/** What a facet counts: a column, or one of Winnow's own marks. */
export type Subject = { kind: 'column'; name: string } | { kind: 'tags' | 'subsets' | 'excluded' };

/** Text that is equal exactly when the subjects are. */
export function subjectKey(subject: Subject): string {
  return subject.kind === 'column' ? `column:${subject.name}` : subject.kind;
}
