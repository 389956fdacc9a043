// Writes one run's pages as a folder that needs no server.
import { copyFileSync, existsSync, mkdirSync, readdirSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { badEnvironment, badInput, codeOf, messageOf } from "../../src/errors/failure.ts";
import { displayPath, isInside } from "../../src/files/places.ts";
import { writeAtomic, writeJson } from "../../src/files/write.ts";
import { type KeptFile, Shelf } from "../../src/workspace/evidence.ts";
import type { StoredRun } from "../../src/workspace/history.ts";
import { runJson } from "./model/json.ts";
import { placeInReport, REPORT_JSON, reportLinks } from "./model/links.ts";
import { standingsOf } from "./model/states.ts";
import { ASSET_NAMES, readAsset } from "./pages/assets.ts";
import { runPage, suitePage } from "./pages/pages.ts";
import { render } from "./pages/render.ts";

const OWN_ENTRIES = ["index.html", "assets", "suites", "evidence", "logs", "renamed"];

/** An earlier report is replaced. What else is there, such as a JUnit file, stays. */
function makeRoom(run: StoredRun, folder: string): void {
  const advice = "Name another folder with --out DIR";
  if (
    isInside(run.folder.path, folder) ||
    OWN_ENTRIES.some((name) => isInside(join(folder, name), run.folder.path))
  )
    throw badInput(`A report in ${displayPath(folder)} would be mixed up with the run itself. ${advice}`);
  if (!existsSync(folder)) return;
  if (!statSync(folder).isDirectory()) throw badInput(`${displayPath(folder)} is a file. ${advice}`);
  const names = readdirSync(folder);
  const taken = names.filter((name) => OWN_ENTRIES.includes(name));
  if (taken.length > 0 && !names.includes(REPORT_JSON))
    throw badInput(`${displayPath(folder)} is not a report, and has its own ${taken.join(", ")}. ${advice}`);
  for (const name of taken) rmSync(join(folder, name), { recursive: true });
}

function fill(run: StoredRun, folder: string): KeptFile[] {
  writeJson(join(folder, REPORT_JSON), runJson(run));
  const [top, below] = [reportLinks(""), reportLinks("../")];
  const suites = standingsOf(run);
  for (const name of ASSET_NAMES.filter((each) => each !== "live.js"))
    writeAtomic(join(folder, "assets", name), readAsset(name) ?? "");
  writeAtomic(join(folder, "index.html"), render(runPage(run, top), top));
  for (const suite of suites)
    writeAtomic(
      join(folder, "suites", `${suite.name}.html`),
      render(suitePage(run, suite, suites, below), below),
    );

  const shelves = suites.map(({ name, verdict }) => Shelf.ofSuite(run.folder, name, verdict));
  const withheld: KeptFile[] = [];
  for (const shelf of [Shelf.ofLogs(run.folder), ...shelves]) {
    for (const file of shelf.files()) {
      const place = join(folder, placeInReport(file, shelf.suite));
      if (file.withheld) withheld.push(file);
      else {
        mkdirSync(dirname(place), { recursive: true });
        copyFileSync(file.path, place);
      }
    }
  }
  return withheld;
}

/** Returns the files that were left out. */
export function writeReport(run: StoredRun, folder: string): KeptFile[] {
  try {
    makeRoom(run, folder);
    return fill(run, folder);
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    throw badEnvironment(`Cannot write the report: ${messageOf(error)}\nName another folder with --out DIR`);
  }
}
