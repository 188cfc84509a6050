// Asks for every thumbnail of a project, a screenful at a time, as the grid does.
import { Runner } from '../src-main/commands/run.ts';

const SCREENFUL = 100;

const [runner, project] = [new Runner(), process.argv[2]];
const { count } = await runner.run('count', project, {});
for (let start = 0; start < count; start += SCREENFUL) {
  const rows = Array.from({ length: Math.min(SCREENFUL, count - start) }, (_, i) => start + i);
  await runner.run('browse-thumbnails', project, { rows, side: 128 });
}
runner.close();
console.log(count);
