import assert from 'node:assert/strict';
import { Filter } from '../../src-main/curation/facets/filter.ts';
import { countFacet, type Facet } from '../../src-main/curation/facets/index.ts';
import { valueToText } from '../../src-main/frame/value.ts';
import { Project } from '../../src-main/store/project.ts';
import { timed, type Case } from '../harness.ts';

const FACETS = ['label', 'site', 'device', 'season', 'year', 'checked', 'age'];
const QUERY = "year > 2020 and season == 'Winter'";

type Counts = Record<string, Record<string, number>>;

function countsOf(facet: Facet): Counts[string] {
  return Object.fromEntries(
    facet.form === 'bars'
      ? facet.bars.map(({ value, count }) => [valueToText(value).toLowerCase(), count])
      : facet.counts.map((count, bin) => [String(facet.edges[bin]), count]),
  );
}

export default {
  async run(bench) {
    const [table, folder] = [bench.path('table.csv'), bench.path('table.winnow')];
    bench.peer('make_table', table, '1000000');
    bench.winnow('import', folder, table);
    const project = new Project(folder);
    const { state } = project;
    // Each run parses and evaluates the query afresh; the columns, their bins and the bit
    // index of the two filtered ones stay from the first, as they do between clicks.
    const { ms, answer } = await timed(15, () => {
      const filter = new Filter(state, QUERY);
      return FACETS.map((name) => countFacet(filter, { kind: 'column', name, limit: 50 }));
    });
    project.close();
    const counts = Object.fromEntries(FACETS.map((name, i) => [name, countsOf(answer[i])]));
    const peers = Object.entries(
      bench.peer<Record<string, { ms: number; counts: Counts }>>('facets', table),
    );
    return peers.map(([name, peer]) => {
      assert.deepEqual(counts, peer.counts);
      const work = 'filter and 7 facet counts, 1M rows';
      return { work, winnow: ms, peer: { name, value: peer.ms }, target: { ratio: 0.25 } };
    });
  },
} satisfies Case;
