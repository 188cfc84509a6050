const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const LOOK_FOR_LAUNCHER_MS = 100;

/**
 * Calls `stop` for Ctrl-C and its kin, perhaps more than once: a terminal and the launcher both
 * send it. A launcher that was killed outright counts too. Returns the function that stops listening.
 */
export function onInterrupt(stop: () => void): () => void {
  const launcher = Number(process.env.WINNOW_LAUNCHER_PID);
  const look = (): unknown => launcher && process.ppid !== launcher && stop();
  const timer = setInterval(look, LOOK_FOR_LAUNCHER_MS).unref();
  for (const signal of SIGNALS) process.on(signal, stop);
  return () => {
    clearInterval(timer);
    for (const signal of SIGNALS) process.off(signal, stop);
  };
}
