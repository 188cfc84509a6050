import { WinnowError } from '../../frame/errors.ts';
import type { Outcome } from '../engine/packet.ts';
import { EngineThread } from '../engine/thread.ts';
import { ProgressBar } from './progress-bar.ts';
import { onInterrupt } from './signals.ts';
import type { Invocation } from './syntax.ts';
import type { Stream } from './terminal.ts';

/** Runs a long command on a thread, so that this one is free to draw progress and hear Ctrl-C. */
export async function runJob(
  name: string,
  call: Invocation,
  err: Stream,
  warn: (text: string) => void,
): Promise<unknown> {
  const [thread, bar, control] = [new EngineThread(), new ProgressBar(err), new AbortController()];
  const stopListening = onInterrupt(() => control.abort());
  const { bytes } = await thread.run(
    { kind: 'command', name, ...call },
    {
      onProgress: (progress) => bar.update(progress),
      onWarning: (text) => {
        bar.clear();
        warn(text);
      },
      signal: control.signal,
    },
  );
  bar.clear();
  await thread.close();
  stopListening();
  const outcome = JSON.parse(new TextDecoder().decode(bytes)) as Outcome;
  if ('output' in outcome) return outcome.output;
  const { code, message, ...details } = outcome.error;
  throw new WinnowError(code, message, details);
}
