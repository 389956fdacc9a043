import { alterField, type Handler, intercept, rewrite } from "../../replay/cases/edits.ts";
import { alterBody, crash, type Fault } from "../serving/fault.ts";

const ENROLL = "/user/settings/security/two_factor/enroll";
const EDIT = /\/_edit\//;

/** How Gitea answers a plain form that it has accepted. */
const seeOther = (location: string): Response => new Response(null, { status: 303, headers: { location } });

/** How it answers one that a script sent. The page to go to is the request's, with a part of its path changed. */
function goOn({ url }: Request, from: string, to: string): Response {
  return Response.json({ redirect: new URL(url).pathname.replace(from, to) });
}

const ignoreSort = {
  wrap:
    (app: Handler, fired: () => void): Handler =>
    (request) => {
      const url = new URL(request.url);
      if (!url.pathname.endsWith("/issues") || !url.searchParams.get("sort")) return app(request);
      fired();
      url.searchParams.delete("sort");
      return app(new Request(url, { headers: request.headers }));
    },
};

export const FAULTS: Fault[] = [
  {
    name: "mail-not-sent",
    suite: "sign-up",
    what: "The activation mail is not sent",
    by: { refusesMail: true },
  },
  {
    name: "activation-swallowed",
    suite: "sign-up",
    what: "The activation is answered with success, and not done",
    by: intercept("POST", "/user/activate", () => seeOther("/")),
  },
  {
    name: "enrolment-swallowed",
    suite: "two-factor",
    what: "The enrolment is answered with success, and not stored",
    by: intercept("POST", ENROLL, () => seeOther("/user/settings/security")),
  },
  {
    name: "passcode-refused",
    suite: "two-factor",
    what: "The right passcode is refused at sign-in",
    by: alterField("/user/two_factor", "passcode", "000000"),
  },
  {
    name: "commit-swallowed",
    suite: "edit-file",
    what: "The commit is answered with success, and not made",
    by: intercept("POST", EDIT, (request) => goOn(request, "/_edit/", "/src/branch/")),
  },
  { name: "commit-crashes", suite: "edit-file", what: "The commit answers 500", by: crash("POST", EDIT) },
  {
    name: "description-lost",
    suite: "close-issue",
    what: "A new issue is stored without its description",
    by: alterBody(["POST", /\/issues\/new$/], /(?<=name="content"\r\n\r\n)[^\r]+/g, ""),
  },
  {
    name: "close-swallowed",
    suite: "close-issue",
    what: "Closing is answered with success, and the issue stays open",
    by: intercept("POST", /\/issues\/\d+\/comments$/, (request) => goOn(request, "/comments", "")),
  },
  {
    name: "sort-ignored",
    suite: "label-and-sort",
    what: "The issue list ignores the chosen order",
    by: ignoreSort,
  },
  {
    name: "label-swallowed",
    suite: "label-and-sort",
    what: "A label is answered with success, and not attached",
    by: intercept("POST", /\/issues\/labels$/, () => Response.json({ ok: true })),
  },
  {
    name: "readme-lost",
    suite: "create-repository",
    what: "The repository is created empty, though the box is ticked",
    by: alterBody(["POST", "/repo/create"], "&auto_init=on", ""),
  },
  {
    name: "copy-dead",
    suite: "create-repository",
    what: "The icon that copies the clone address does nothing",
    by: rewrite(/^\/bob\/[^/]+$/, 'data-clipboard-target=".js-clone-url"', ""),
  },
];
