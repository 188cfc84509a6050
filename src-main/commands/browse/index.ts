import { complete, facets, refine } from './facets.ts';
import { page, place, positions } from './pages.ts';
import { sample } from './sample.ts';

export const browseCommands = {
  sample,
  'browse-page': page,
  'browse-positions': positions,
  'browse-place': place,
  'browse-facets': facets,
  'browse-refine': refine,
  'browse-complete': complete,
};
