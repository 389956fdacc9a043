import type { Route } from "playwright";
import { ask } from "../../../browse/session/runtime.ts";
import { describe } from "../../../browse/tree/describe.ts";
import { formatDescription } from "../../../browse/tree/description.ts";
import { nameOf } from "../../../browse/tree/text.ts";
import { closest, type Node } from "../../../browse/tree/tree.ts";
import { within } from "../../../src/process/time-limit.ts";
import type { Stop } from "./frontier.ts";
import { looksUnsafe, pageOf, soundsHarmful } from "./links.ts";
import type { Visitor } from "./visitor.ts";

const MAX_PER_PAGE = 12;
/** Whether the page has anything that could be such a control, which is far cheaper than a scan. */
const MAY_HAVE_BUTTONS = `document.querySelector(":is(nav, [role=navigation]) :is(button, [role=button], a:not([href]), a[href='#'], [onclick]), [role=link]:not([href]), [role=tab]") !== null`;

function isForMoving(node: Node): boolean {
  if (!node.control || node.state?.some((state) => ["disabled", "collapsed", "expanded"].includes(state)))
    return false;
  if (node.role === "link" || node.role === "tab") return true;
  return (
    ["button", "clickable"].includes(node.role ?? "") &&
    closest(node, (outer) => outer.role === "navigation") !== undefined
  );
}

function letOnlyReadsPass(route: Route): Promise<void> {
  const request = route.request();
  const isRead =
    request.method() === "GET" &&
    !request.isNavigationRequest() &&
    !looksUnsafe({ href: request.url(), text: "", acts: false });
  return isRead ? route.fallback() : route.abort("aborted");
}

/** A document that has been left runs on for a moment. This ends its timers, requests and listeners. */
const SILENCE =
  "for (let id = setTimeout(() => {}); id > 0; id--) clearTimeout(id); stop(); void document.open()";

/** Clicks `target` with every request that could change something held back. Returns where it led. */
async function tryClick(visitor: Visitor, target: string): Promise<string | undefined> {
  const page = await visitor.page();
  const before = await page.evaluate("performance.timeOrigin");
  await page.context().route("**", letOnlyReadsPass);
  try {
    const { problem } = await visitor.do("click", target);
    const hasStayed = before === (await page.evaluate("performance.timeOrigin"));
    return !problem && hasStayed ? pageOf(page.url()) : undefined;
  } finally {
    // A click may send its request at any later time, and closing the tab would let a held one go.
    await within(1000, page.evaluate(SILENCE)).catch(() => undefined);
    await page.goto("about:blank").catch(() => page.close());
    await page.context().unroute("**", letOnlyReadsPass);
  }
}

/** Finds the views that an app's script shows and its links do not give away. */
export class ScriptedRoutes {
  readonly #tried = new Set<string>();

  /** The way to a page that its server does not know, if its link leads there within the app. */
  async wayTo(visitor: Visitor, stop: Stop): Promise<Stop | undefined> {
    if (!stop.from || stop.click !== undefined) return undefined;
    await visitor.open({ url: stop.from.url });
    const click = `role=link[name=${JSON.stringify(stop.from.text)}s] >> nth=0`;
    return (await tryClick(visitor, click)) === stop.url ? { ...stop, click } : undefined;
  }

  /** The routes behind the open page's tabs, navigation buttons and links with no address. */
  async behindButtons(visitor: Visitor, here: Stop): Promise<Stop[]> {
    const page = await visitor.page();
    if (here.click !== undefined || !(await page.evaluate(MAY_HAVE_BUTTONS))) return [];
    const { tree } = await visitor.session.look();
    const candidates = tree.nodes.filter((node) => node.document === tree.root.document && isForMoving(node));
    const details = await ask(
      page.mainFrame(),
      "detailsOf",
      candidates.map(({ document, id }) => ({ document, id })),
    );
    const untried = candidates.filter((node, at) => {
      const { attributes, form } = details[at] ?? {};
      const key = `${node.role} ${nameOf(node)}`;
      const hasAddress = attributes?.href !== undefined && attributes.href !== "#";
      return (
        !hasAddress && !form && !soundsHarmful(nameOf(node)) && !this.#tried.has(key) && this.#tried.add(key)
      );
    });
    const routes: Stop[] = [];
    for (const node of untried.slice(0, MAX_PER_PAGE)) {
      const description = describe(tree, node);
      if (!description) continue;
      const click = formatDescription(description);
      if ((await visitor.page()).url() === "about:blank") await visitor.open(here);
      const url = await tryClick(visitor, click);
      if (url !== undefined && url !== here.url)
        routes.push({ url, from: { url: here.url, text: nameOf(node) }, click });
    }
    return routes;
  }
}
