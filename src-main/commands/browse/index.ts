import { complete, facets, follow, refine } from './facets.ts';
import { page, place, positions } from './pages.ts';
import { changes, inspect, sample } from './sample.ts';
import { display, thumbnails } from './tensors.ts';

export const browseCommands = {
  sample,
  'browse-sample': inspect,
  'browse-changes': changes,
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
