import { basename, dirname, join } from "node:path";
import { z } from "zod";
import { hasPackage, projectFolder, withoutComments } from "../project/manifests.ts";
import type { Repo } from "../project/repo.ts";

const MAX_SCANNED_FILES = 5000;
const SOURCE = /\.([cm]?[jt]sx?|vue|svelte|astro|mdx|html?|s?css)$/;
const NOT_THE_APP = /\.(test|spec|stories|cy|d|min)\.\w+$|(^|\/)(__tests__|__mocks__)\/|^(tests?|e2e|dist)\//;
const EXTENSIONS = ["ts", "tsx", "js", "jsx", "mjs", "cjs", "vue", "svelte"];

const IMPORTS = [
  /\b(?:import|export)\s+(?!type\b)(?<names>[\w$\s{},*]{1,2000}?)\s*from\s*["'](?<target>[^"'\n]+)["']/g,
  /\b(?:const|let|var)\s+(?<names>[\w$]+|\{[^{}]*\})\s*=[^;\n]{0,40}?\b(?:require|import)\(\s*["'](?<target>[^"'\n]+)["']/g,
  /\b(?:import|require)\s*\(?\s*["'](?<target>[^"'\n]+)["']/g,
];
const TAGS = /<(?:script|link)\b[^>]*?\b(?:src|href)=["']([^"':?#]+)["'?#]/g;

/** Aliases that frameworks set up without a word in tsconfig.json. */
const USUAL_ALIASES: Record<string, string[]> = {
  "@/*": ["src/*", "app/*", "*"],
  "~/*": ["app/*", "src/*", "*"],
  "$lib/*": ["src/lib/*"],
  $lib: ["src/lib"],
};

const TsConfig = z.object({
  compilerOptions: z
    .object({ baseUrl: z.string().optional(), paths: z.record(z.string(), z.array(z.string())).optional() })
    .optional(),
});

export interface Import {
  importer: string;
  /** What the importer calls the things that it takes. */
  names: string[];
}

export const isAppSource = (file: string): boolean => SOURCE.test(file) && !NOT_THE_APP.test(file);

function expand(aliases: Record<string, string[]>, folder: string, target: string): string[] {
  return Object.entries(aliases).flatMap(([alias, places]) => {
    const stem = alias.replace(/\*$/, "");
    const fits = stem === alias ? target === alias : target.startsWith(stem);
    return fits
      ? places.map((place) =>
          join(
            folder,
            place.replace("*", () => target.slice(stem.length)),
          ),
        )
      : [];
  });
}

function placesOf(repo: Repo, importer: string, target: string): string[] {
  const folder = dirname(importer);
  if (target.startsWith(".")) return [join(folder, target)];
  return repo.once(`places ${folder}\0${target}`, () => {
    const config = repo.nearest(folder, ["tsconfig.json", "jsconfig.json"]);
    const { baseUrl, paths = {} } = (config && repo.data(config, "JSONC", TsConfig)?.compilerOptions) || {};
    const base = join(dirname(config ?? "."), baseUrl ?? ".");
    return [
      ...expand(paths, base, target),
      ...expand(USUAL_ALIASES, projectFolder(repo, folder), target),
      ...(baseUrl === undefined ? [] : [join(base, target)]),
    ];
  });
}

const spellings = (place: string): string[] => [
  place,
  ...EXTENSIONS.flatMap((extension) => [
    `${place.replace(/\.jsx?$/, "")}.${extension}`,
    join(place, `index.${extension}`),
  ]),
];

/** Nuxt imports `components/cart/Total.vue` wherever a template has `<CartTotal>` or `<cart-total>`. */
function nuxtComponents(repo: Repo, file: string): string[] {
  const folder = projectFolder(repo, dirname(file));
  if (!file.endsWith(".vue") || !hasPackage(repo, folder, "nuxt")) return [];
  const plain = (name: string) => name.toLowerCase().replace(/[^a-z0-9]/g, "");
  const tags = new Set(
    repo
      .text(file)
      .match(/(?<=<(?:Lazy)?)([A-Z]\w*|[a-z]\w*-[\w-]+)/g)
      ?.map(plain),
  );
  const components = repo.once(`components ${folder}`, () =>
    repo.files.filter(
      (path) => /(^|\/)components\/.+\.vue$/.test(path) && projectFolder(repo, dirname(path)) === folder,
    ),
  );
  return components.filter((path) => {
    const names = [path.replace(/^(.*?\/)?components\//, ""), basename(path)];
    return names.some((name) => tags.has(plain(name.replace(/(\/index)?\.vue$/, ""))));
  });
}

/** For each thing that `file` loads, the files that it may be. */
function* loadedBy(repo: Repo, file: string): Generator<{ candidates: string[]; names: string[] }> {
  const code = withoutComments(repo.text(file));
  for (const { groups = {} } of IMPORTS.flatMap((pattern) => [...code.matchAll(pattern)])) {
    const places = placesOf(repo, file, (groups.target ?? "").replace(/\?.*/, ""));
    yield { candidates: places.flatMap(spellings), names: groups.names?.match(/[\w$]+/g) ?? [] };
  }
  for (const [, target = ""] of code.matchAll(TAGS)) {
    const project = projectFolder(repo, dirname(file));
    const roots = [dirname(file), ...(target.startsWith("/") ? [project, join(project, "public")] : [])];
    yield { candidates: roots.map((root) => join(root, target)), names: [] };
  }
  for (const path of nuxtComponents(repo, file)) yield { candidates: [path], names: [] };
}

function importGraph(repo: Repo): Map<string, Import[]> {
  const known = new Set(repo.files);
  const sources = repo.files.filter(isAppSource);
  if (sources.length > MAX_SCANNED_FILES)
    repo.warn(
      `Imports were read in ${MAX_SCANNED_FILES} of ${sources.length} files, so routes may be missing.`,
    );
  const graph = new Map<string, Import[]>();
  for (const importer of sources.slice(0, MAX_SCANNED_FILES)) {
    for (const { candidates, names } of loadedBy(repo, importer)) {
      const file = candidates.find((path) => known.has(path));
      if (!file) continue;
      const imports = graph.get(file) ?? [];
      imports.push({ importer, names });
      graph.set(file, imports);
    }
  }
  return graph;
}

export const importsOf = (repo: Repo, file: string): Import[] =>
  repo.once("imports", () => importGraph(repo)).get(file) ?? [];
