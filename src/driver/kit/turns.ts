export type InTurn = <Result>(work: () => Promise<Result>) => Promise<Result>;

/** Returns a function that starts each piece of work once all before it have ended, however they did. */
export function takeTurns(): InTurn {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const result = last.then(work);
    last = Promise.allSettled([result]);
    return result;
  };
}
