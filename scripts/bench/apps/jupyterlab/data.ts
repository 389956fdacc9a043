// The files that JupyterLab's suites begin with, and nothing open or running.
import { z } from "zod";
import { type Api, jsonApi } from "../serving/api.ts";

const FOLDER = "archive";
const TEXT_FILES = {
  "budget.txt": "Rent and travel\n",
  "draft.txt": "A first draft\n",
  "notes.txt": "Buy more coffee\n",
  "todo.txt": "Water the plants\n",
};
const NOTEBOOK = {
  nbformat: 4,
  nbformat_minor: 5,
  metadata: { kernelspec: { name: "python3", display_name: "Python 3 (ipykernel)", language: "python" } },
  cells: [{ id: "first", cell_type: "code", source: "", metadata: {}, outputs: [], execution_count: null }],
};

const ids = z.array(z.object({ id: z.string() }));
const folderSchema = z.object({ content: z.array(z.object({ path: z.string() })) });
const workspacesSchema = z.object({ workspaces: z.object({ ids: z.array(z.string()) }) });

async function closeEverything(api: Api): Promise<void> {
  for (const { id } of ids.parse(await api("GET", "/api/sessions")))
    await api("DELETE", `/api/sessions/${id}`);
  const { workspaces } = workspacesSchema.parse(await api("GET", "/lab/api/workspaces"));
  for (const id of workspaces.ids) await api("DELETE", `/lab/api/workspaces/${id}`);
}

async function replaceFiles(api: Api): Promise<void> {
  const { content: present } = folderSchema.parse(await api("GET", "/api/contents"));
  for (const { path } of present) await api("DELETE", `/api/contents/${encodeURIComponent(path)}`);
  await api("PUT", `/api/contents/${FOLDER}`, { type: "directory" });
  await api("PUT", "/api/contents/analysis.ipynb", { type: "notebook", content: NOTEBOOK });
  for (const [name, content] of Object.entries(TEXT_FILES)) {
    await api("PUT", `/api/contents/${name}`, { type: "file", format: "text", content });
  }
}

export async function resetData(url: string): Promise<void> {
  // A write needs the same token in a cookie and in a header.
  const api = jsonApi(url, { cookie: "_xsrf=reset", "x-xsrftoken": "reset" });
  await closeEverything(api);
  await replaceFiles(api);
}
