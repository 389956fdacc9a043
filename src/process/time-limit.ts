/** A longer delay overflows `setTimeout`, which then fires at once. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Resolves as `work` does, or with undefined once `ms` have passed. The work itself goes on. */
export async function within<T>(ms: number, work: Promise<T>): Promise<T | undefined> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const limit = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), ms);
  });
  try {
    return await Promise.race([work, limit]);
  } finally {
    clearTimeout(timer);
  }
}

const reasonOf = ({ reason }: AbortSignal): unknown => reason;

/** Resolves as `work` does, or throws `why` once `signal` is aborted. The work itself goes on. */
export async function untilAborted<T>(signal: AbortSignal, work: Promise<T>, why = reasonOf): Promise<T> {
  const { promise: aborted, reject } = Promise.withResolvers<never>();
  const giveUp = (): void => reject(why(signal));
  if (signal.aborted) giveUp();
  signal.addEventListener("abort", giveUp);
  try {
    return await Promise.race([work, aborted]);
  } finally {
    signal.removeEventListener("abort", giveUp);
  }
}

export const secondsSince = (start: number): number => Math.round(Date.now() - start) / 1000;
