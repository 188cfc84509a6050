import type { Case } from '../harness.ts';
import { measureWindow } from '../window.ts';

const SAMPLES = '1000000';

export default {
  run(bench) {
    const [table, pictures, project] = ['table.csv', 'x.npy', 'many.winnow'].map((name) =>
      bench.path(name),
    );
    bench.peer('make_table', table, SAMPLES);
    bench.peer('make_pictures', pictures, SAMPLES);
    bench.winnow(
      'import',
      project,
      '--x',
      pictures,
      '--metadata',
      table,
      '--id',
      'id',
      '--label',
      'label',
    );
    return measureWindow(bench.folder, project);
  },
} satisfies Case;
