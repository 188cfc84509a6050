export { align, concat, join } from './library/combine.ts';
export { Frame } from './library/frame.ts';
export { Project, run } from './library/project.ts';
export { readArray, readTable } from './library/read.ts';
export { DuplicateLabelError, WinnowError } from './frame/errors.ts';

export type { Suggestion } from './curation/labels/suggest.ts';
export type { AttributeRule, Attrs } from './frame/attributes.ts';
export type { DType, NdArray } from './frame/dtype.ts';
export type { Aggregate } from './frame/operations/choices.ts';
export type { ColumnType, Value } from './frame/value.ts';
export type { JoinOptions } from './library/frame.ts';
export type { GroupBy } from './library/group-by.ts';
export type { FrameOptions, Row } from './library/inputs.ts';
export type { SplitOptions } from './library/rows.ts';
