// The people, the repository and the issues that Gitea's suites begin with.
import { z } from "zod";
import { badInput } from "../../../../src/errors/failure.ts";
import { type Api, jsonApi } from "../serving/api.ts";

export const ADMIN = "site-admin";
const USERS = ["alice", "bob", "carol"];
const LABELS = { bug: "#ee0701", documentation: "#0075ca", question: "#cc317c" };
/** From the oldest to the newest. The numbers of comments give another order than the dates do. */
const ISSUES = [
  { title: "Welcome page has a typo", comments: ["Seen on the first line."] },
  { title: "Holiday policy is unclear", comments: ["Which days count?", "Working days only."] },
  { title: "Add a page on expenses", comments: [] },
];
const NOTES = "Office hours are nine to five.\n";

const usersSchema = z.array(z.object({ login: z.string() }));

/** Everyone has this one. */
export function password(): string {
  const value = process.env.GITEA_PASSWORD ?? "";
  if (value.length < 8) throw badInput("Set GITEA_PASSWORD to a password of eight characters or more.");
  return value;
}

const apiAs = (url: string, user: string): Api =>
  jsonApi(`${url}/api/v1`, { authorization: `Basic ${btoa(`${user}:${password()}`)}` });

async function replaceUsers(admin: Api): Promise<void> {
  for (const { login } of usersSchema.parse(await admin("GET", "/admin/users"))) {
    if (login !== ADMIN) await admin("DELETE", `/admin/users/${login}?purge=true`);
  }
  for (const username of USERS) {
    const email = `${username}@example.com`;
    await admin("POST", "/admin/users", {
      username,
      email,
      password: password(),
      must_change_password: false,
    });
  }
}

async function createHandbook(alice: Api): Promise<void> {
  const repository = "/repos/alice/handbook";
  await alice("POST", "/user/repos", { name: "handbook", auto_init: true, readme: "Default" });
  await alice("POST", `${repository}/contents/notes.txt`, { content: btoa(NOTES), message: "Add the notes" });
  for (const [name, color] of Object.entries(LABELS))
    await alice("POST", `${repository}/labels`, { name, color });
  for (const [at, { title, comments }] of ISSUES.entries()) {
    await alice("POST", `${repository}/issues`, { title });
    for (const body of comments) await alice("POST", `${repository}/issues/${at + 1}/comments`, { body });
  }
}

export async function resetData(url: string): Promise<void> {
  await replaceUsers(apiAs(url, ADMIN));
  await createHandbook(apiAs(url, "alice"));
}
