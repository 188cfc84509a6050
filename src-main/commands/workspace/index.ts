import { discardDrop, receiveDrop } from './drops.ts';
import { example, examplePictures } from './example/index.ts';
import { describePath, listFolder, suggestProject } from './paths.ts';
import { createProject, listSteps, openProject, saveViews } from './projects.ts';
import { forgetProject, setTheme, settings } from './settings.ts';

export const workspaceCommands = {
  example,
  'example-pictures': examplePictures,
  settings,
  'set-theme': setTheme,
  'forget-project': forgetProject,
  'open-project': openProject,
  'create-project': createProject,
  'suggest-project': suggestProject,
  'save-views': saveViews,
  'list-steps': listSteps,
  'list-folder': listFolder,
  'describe-path': describePath,
  'receive-drop': receiveDrop,
  'discard-drop': discardDrop,
};
