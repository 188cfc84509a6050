const MOST_AHEAD = 96;
const MOST_BYTES_AHEAD = 1 << 26;

/**
 * Runs `work` for positions 0 to `count`, several at once, and yields the results in order.
 * `bytesOf` is the memory that each holds, so that large items run fewer at a time.
 */
export async function* inOrder<T>(
  count: number,
  bytesOf: (index: number) => number,
  work: (index: number) => Promise<T>,
): AsyncGenerator<T> {
  const running: { result: Promise<T>; bytes: number }[] = [];
  for (let next = 0, held = 0; next < count || running.length > 0;) {
    while (next < count && running.length < MOST_AHEAD && held < MOST_BYTES_AHEAD) {
      const [bytes, result] = [bytesOf(next), work(next++)];
      // A failure surfaces in its turn, or not at all if the caller has stopped.
      result.catch(() => undefined);
      running.push({ result, bytes });
      held += bytes;
    }
    const [{ result, bytes }] = running.splice(0, 1);
    held -= bytes;
    yield await result;
  }
}
