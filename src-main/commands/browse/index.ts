import { complete, facets, follow, refine } from './facets.ts';
import { page, place, positions } from './pages.ts';
import { sample } from './sample.ts';
import { display, thumbnails } from './tensors.ts';

export const browseCommands = {
  sample,
  'browse-page': page,
  'browse-positions': positions,
  'browse-place': place,
  'browse-facets': facets,
  'browse-refine': refine,
  'browse-follow': follow,
  'browse-complete': complete,
  'browse-thumbnails': thumbnails,
  'browse-display': display,
};
