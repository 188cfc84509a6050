import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Runner } from '../../src-main/commands/run.ts';
import type { CommandInput, CommandName } from '../../src-main/commands/table.ts';
import { Column } from '../../src-main/frame/column.ts';
import { derive, type Frame, type FrameChanges } from '../../src-main/frame/frame.ts';
import type { Value } from '../../src-main/frame/value.ts';
import { vectorOf } from '../../src-main/frame/vector.ts';
import { makeScratch } from './data.ts';

/** An empty folder that is removed when the test ends. */
export function scratch(): string {
  const { folder, remove } = makeScratch();
  onTestFinished(remove);
  return folder;
}

/** A frame of plain values; columns named `id` and `label` take those roles. */
export function frameOf(values: Record<string, Value[]>, parts: FrameChanges = {}): Frame {
  const columns = Object.entries(values).map(([name, cells]) => Column.of(name, vectorOf(cells)));
  return derive('create', [], { columns, roles: { id: 'id', label: 'label' }, ...parts });
}

/** A real project in a scratch folder; with `frame`, that is its first step. */
export function testProject(frame?: Frame) {
  const root = scratch();
  const folder = join(root, 'test.winnow');
  const runner = new Runner();
  onTestFinished(() => runner.close());
  if (frame) {
    runner
      .open(folder, true)
      .commit({ command: 'save', input: {} }, () => ({ summary: 'Saved', frame }));
  }
  return {
    root,
    folder,
    runner,
    run: <Name extends CommandName>(name: Name, input: CommandInput<Name>) =>
      runner.run(name, folder, input),
    state: () => runner.open(folder).state,
  };
}
