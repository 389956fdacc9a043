// Measures browse beside its peers: whole processes against warm daemons, taking turns.
import { mkdtempSync, rmSync } from "node:fs";
import { cpus } from "node:os";
import { Command } from "commander";
import { chromium } from "playwright";
import { findChromium } from "../../browse/browser/find.ts";
import { positiveNumber } from "../../src/command-line/flag-values.ts";
import { runProgram } from "../../src/command-line/top-level.ts";
import { badEnvironment } from "../../src/errors/failure.ts";
import { median } from "../../src/text/median.ts";
import { output } from "./measure.ts";
import { isComplete, tablePage } from "./page.ts";
import { PEERS, prepareTools, type Tool } from "./tools.ts";

const WARM_UP = 3;

interface Row {
  measure: string;
  /** For each tool, in order. */
  values: number[];
  /** The most that ours may be, as a multiple of agent-browser's. */
  target?: number;
}

class Bench {
  constructor(
    readonly tools: Tool[],
    readonly folder: string,
    readonly rounds: number,
  ) {}

  call(tool: Tool, words: string[]): Promise<string> {
    return output([...tool.program, ...words], this.folder, { env: tool.env });
  }

  /** The median time of each tool's calls. Who goes first changes from round to round. */
  async time(callsOf: (tool: Tool, round: number) => string[][], rounds = this.rounds): Promise<number[]> {
    const samples = new Map(this.tools.map((tool) => [tool, [] as number[]]));
    for (let round = 0; round < WARM_UP + rounds; round++) {
      const first = round % this.tools.length;
      for (const tool of [...this.tools.slice(first), ...this.tools.slice(0, first)]) {
        // What the last tool's browser is still doing must not be charged to this one.
        await Bun.sleep(30);
        const start = performance.now();
        for (const words of callsOf(tool, round)) await this.call(tool, words);
        if (round >= WARM_UP) samples.get(tool)?.push(performance.now() - start);
      }
    }
    return [...samples.values()].map(median);
  }

  async onPage(url: string, size: number): Promise<Row[]> {
    const isSmall = size === 20;
    const rounds = isSmall ? this.rounds : Math.ceil(this.rounds / 3);
    const rows: Row[] = [];
    const add = async (
      measure: string,
      target: number | undefined,
      callsOf: Parameters<Bench["time"]>[0],
    ): Promise<void> => {
      console.error(`Timing ${measure}`);
      rows.push({ measure: `${measure} (ms)`, target, values: await this.time(callsOf, rounds) });
    };
    if (isSmall) await add("goto --quiet", 1.25, (tool) => [tool.goto(url)]);
    const snapshots = new Map<Tool, string>();
    for (const tool of this.tools) {
      await this.call(tool, tool.start(url));
      snapshots.set(tool, await this.call(tool, tool.snapshot));
      if (!isComplete(snapshots.get(tool) ?? "", size))
        throw badEnvironment(`${tool.name}'s snapshot lacks part of the page.`);
    }
    const ref = (tool: Tool, control: string): string => tool.refOf(snapshots.get(tool) ?? "", control) ?? "";
    if (isSmall) await add("start and exit", undefined, (tool) => [tool.nothing]);
    if (isSmall) await add("url", 1.25, (tool) => [tool.url]);
    if (isSmall)
      await add("fill --quiet", 1.25, (tool, round) => [
        tool.fill(ref(tool, 'textbox "Search"'), `text ${round}`),
      ]);
    await add(`click and see what changed, ${size} rows`, 1, (tool) => tool.click(ref(tool, 'button "Add"')));
    await add(`snapshot, ${size} rows`, isSmall ? 0.8 : 0.5, (tool) => [tool.snapshot]);
    for (const tool of this.tools) {
      const clicks = String(WARM_UP + rounds);
      const shown = new RegExp(`(^|[\\s"])${clicks}("|$)`, "m").test(await this.call(tool, tool.snapshot));
      if (!shown) throw badEnvironment(`Not every click of ${tool.name} reached the page.`);
    }
    const bytes = [...snapshots.values()].map((snapshot) => Buffer.byteLength(snapshot));
    return [...rows, { measure: `snapshot, ${size} rows (bytes)`, target: 0.5, values: bytes }];
  }
}

function formatTable(tools: Tool[], rows: Row[]): string {
  const figure = (value: number): string =>
    value.toLocaleString("en", { maximumFractionDigits: value < 100 ? 1 : 0 });
  const lines = rows.map(({ measure, values, target }) => {
    const ratio = (values[0] ?? 0) / (values[1] ?? 1);
    return [
      measure,
      ...values.map(figure),
      `${ratio.toFixed(2)}×`,
      target === undefined ? "" : `${target}×${ratio <= target ? "" : ", missed"}`,
    ];
  });
  const head = ["", ...tools.map((tool) => tool.name), "browse ÷ agent-browser", "target"];
  return [head, head.map(() => "---"), ...lines].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

async function main({ rounds, playwright }: { rounds: number; playwright: boolean }): Promise<void> {
  const browser = findChromium(chromium.executablePath());
  if (!browser) throw badEnvironment("No Chromium was found. Run: ./setup --no-skills");
  // Short, because the peers put their sockets under HOME.
  const folder = mkdtempSync("/tmp/bench-");
  const bench = new Bench(prepareTools(browser, folder).slice(0, playwright ? 3 : 2), folder, rounds);
  const server = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    routes: {
      "/rows/:size": ({ params }) =>
        new Response(tablePage(Number(params.size)), { headers: { "content-type": "text/html" } }),
    },
  });
  try {
    for (const tool of bench.tools) await bench.call(tool, tool.start(`${server.url}rows/20`));
    const rows = [
      ...(await bench.onPage(`${server.url}rows/20`, 20)),
      ...(await bench.onPage(`${server.url}rows/1000`, 1000)),
    ];
    const version = Bun.spawnSync([browser, "--version"]).stdout.toString().trim();
    const peers = Object.entries(PEERS).map((peer) => peer.join(" "));
    console.log(formatTable(bench.tools, rows));
    console.log(
      `\n${cpus().length} × ${cpus()[0]?.model}; ${version}; Bun ${Bun.version}; ${peers.join("; ")}`,
    );
  } finally {
    await Promise.allSettled(bench.tools.map((tool) => bench.call(tool, tool.stop)));
    await server.stop(true);
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

await runProgram(
  new Command("bench")
    .option("--rounds <n>", "samples for each figure; a third as many on the large page", positiveNumber, 31)
    .option("--no-playwright", "leave out @playwright/cli, which takes most of the time")
    .action(main),
);
