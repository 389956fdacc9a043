// A saved one-page recipe beside `browse goto` on the same page, against a warm browser.
import { rmSync } from "node:fs";
import { loadavg } from "node:os";
import { startShop } from "../../examples/shop/server.ts";
import { BROWSE } from "../../features/install/setup/build.ts";
import { failed } from "../../src/errors/failure.ts";
import { inPack } from "../../src/files/pack.ts";
import { temporaryFolder } from "../../src/files/scratch.ts";
import { median } from "../../src/text/median.ts";
import { table } from "../../src/text/table.ts";
import { output, timed } from "./measure.ts";
import { tablePage } from "./page.ts";

const ROUNDS = 31;
const WARM_UP = 3;
const REST_MS = 30;
const TARGET = 2;
const PROOFRUN = inPack("bin/proofrun");

const folder = temporaryFolder("bench");
const call = (...argv: string[]): Promise<string> => output(argv, folder);

async function compare(label: string, url: string, rows: number, recipe: string[]): Promise<string[]> {
  const calls = [
    [BROWSE, "goto", url],
    [BROWSE, "goto", url, "--quiet"],
    [PROOFRUN, "scrape", "run", ...recipe],
  ];
  const times = calls.map((): number[] => []);
  for (let round = -WARM_UP; round < ROUNDS; round++) {
    for (const [at, argv] of calls.entries()) {
      await Bun.sleep(REST_MS);
      const { seconds, result } = await timed(() => call(...argv));
      if (argv[0] === PROOFRUN && JSON.parse(result).length !== rows)
        throw failed(`${label}: the recipe did not give ${rows} rows.`);
      if (round >= 0) times[at]?.push(seconds * 1000);
    }
  }
  const [goto = 0, quiet = 0, run = 0] = times.map(median);
  const verdict = `${(run / goto).toFixed(2)}×${run / goto > TARGET ? ", missed" : ""}`;
  return [label, ...[goto, quiet, run].map((ms) => ms.toFixed(0)), verdict, `${(run / quiet).toFixed(2)}×`];
}

async function compareList(origin: string, rows: number): Promise<string[]> {
  const [url, name] = [`${origin}/${rows}`, `rows-${rows}`];
  const fields = ["name=td", "price=td + td", "url=a@href"].flatMap((field) => ["--field", field]);
  await call(BROWSE, "goto", url);
  await call(BROWSE, "extract", "tr", ...fields, "--number", "price");
  await call(PROOFRUN, "scrape", "save", name, "--description", "Products", "--yes");
  return compare(`${rows} rows`, url, rows, [name]);
}

const shop = startShop();
const lists = Bun.serve({
  hostname: "127.0.0.1",
  port: 0,
  fetch: ({ url }) =>
    new Response(tablePage(Number(new URL(url).pathname.slice(1)) || 0), {
      headers: { "content-type": "text/html" },
    }),
});
try {
  const results = [
    [
      "",
      "goto (ms)",
      "goto --quiet (ms)",
      "scrape run (ms)",
      `run ÷ goto (target ${TARGET}×)`,
      "run ÷ goto --quiet",
    ],
    await compare("the demo shop", `${shop.url}/?q=`, 8, ["shop-products", "--base-url", shop.url]),
    await compareList(lists.url.origin, 20),
    await compareList(lists.url.origin, 1000),
  ];
  console.log(`${table(results).join("\n")}\nLoad average: ${loadavg()[0]?.toFixed(1)}`);
} finally {
  await call(BROWSE, "stop");
  await Promise.all([shop.stop(), lists.stop(true)]);
  rmSync(folder, { recursive: true, force: true });
}
