import { isHeaded, programFor } from "../browser/launch.ts";
import { moveState } from "./saved-state.ts";
import type { Session } from "./session.ts";

/** Gives the session a browser with a window, bringing its login and its page along. */
export async function showWindow(session: Session): Promise<void> {
  const { host } = session;
  if (isHeaded(host.settings) || host.isAttached) return;
  const headless = host.settings;
  const headed = { ...headless, PROOFRUN_HEADED: "1" };
  programFor(headed);
  let failure: unknown;
  await moveState(
    session,
    async () => {
      await host.close();
      host.settings = headed;
      await host.get().catch((error) => {
        // The state still has to land somewhere.
        host.settings = headless;
        failure = error;
      });
    },
    { people: [...session.people.values()] },
  );
  if (failure) throw failure;
}
