import type { Progress } from '../../src-main/commands/define.ts';
import type { CommandInput, CommandName, CommandOutput } from '../../src-main/commands/table.ts';
import type { JobLine } from '../../src-main/hosts/api/protocol.ts';
import { lostConnection, request, send, unpack } from './transport.ts';

const NEWLINE = 10;

export interface Job<Output> {
  /** Rejects with an `ApiError`, whose code is 'cancelled' after `cancel`. */
  readonly result: Promise<Output>;
  readonly cancel: () => void;
}

/** Passes on each line up to the first empty one, and returns the bytes after it. */
async function readLines(response: Response, onLine: (line: JobLine) => void): Promise<Blob> {
  const reader = response.body?.getReader() ?? lostConnection();
  const next = async (): Promise<Uint8Array<ArrayBuffer> | undefined> =>
    (await reader.read().catch(lostConnection)).value;
  let held = new Uint8Array(0);
  for (let end = -1; end !== 0; end = held.indexOf(NEWLINE)) {
    if (end > 0) {
      onLine(JSON.parse(new TextDecoder().decode(held.subarray(0, end))) as JobLine);
      held = held.subarray(end + 1);
    } else {
      const chunk = (await next()) ?? lostConnection();
      const joined = new Uint8Array(held.length + chunk.length);
      joined.set(held);
      joined.set(chunk, held.length);
      held = joined;
    }
  }
  const rest = [held.subarray(1)];
  for (let chunk = await next(); chunk; chunk = await next()) rest.push(chunk);
  return new Blob(rest);
}

/** Runs any command with progress and cancel. */
export function startJob<Name extends CommandName>(
  name: Name,
  project: string | null,
  input: CommandInput<Name>,
  onProgress: (progress: Progress) => void = () => undefined,
): Job<CommandOutput<Name>> {
  const id = Promise.withResolvers<string>();
  const run = async (): Promise<CommandOutput<Name>> => {
    const response = await send('POST', `jobs/${name}`, { project, input });
    const packet = response.ok
      ? await readLines(response, (line) =>
          'id' in line ? id.resolve(line.id) : onProgress(line.progress),
        )
      : response;
    return unpack(new Uint8Array(await packet.arrayBuffer())) as CommandOutput<Name>;
  };
  return {
    result: run(),
    // If the request to cancel is lost, so is the job's own, and `result` reports that.
    cancel: () => void id.promise.then((job) => request('DELETE', `jobs/${job}`)).catch(() => null),
  };
}
