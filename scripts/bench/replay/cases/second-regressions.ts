import { shop, todoMvc } from "./apps.ts";
import type { Case } from "./case.ts";
import { restyle, rewrite } from "./edits.ts";

const CONFIRMATION = /\/confirmation$/;
const CONTROLLER = "/js/controller.js";

export const secondRegressions: Case[] = [
  {
    what: "Remove takes another product out of the cart",
    app: shop(),
    edits: [rewrite("/cart", "/french-press/remove", "/ceramic-dripper/remove")],
    breaks: ["cart", 5],
  },
  {
    what: "One product has lost its Add to cart button",
    app: shop(),
    edits: [rewrite("/", /(data-product="french-press">)\s*<button.*<\/button>/g, "$1")],
    breaks: ["cart", 1],
  },
  {
    what: "The login form has lost its button, and the header still has a Log in link",
    app: shop(),
    edits: [rewrite("/login", '<button class="button">Log in</button>', "")],
    breaks: ["login", 3],
  },
  {
    what: "The greeting says Welcome back, undefined",
    app: shop(),
    edits: [rewrite("/", "Welcome back, Test Shopper", "Welcome back, undefined")],
    breaks: ["login", 6],
  },
  {
    what: "Search lists each result twice",
    app: shop(),
    edits: [rewrite("/", /<li class="card">[\s\S]*?<\/li>/g, "$&$&")],
    breaks: ["search", 2],
  },
  {
    what: "The confirmed total is negative",
    app: shop(),
    edits: [rewrite(CONFIRMATION, "<dt>Total</dt> <dd>", "<dt>Total</dt> <dd>−")],
    breaks: ["checkout", 5],
  },
  {
    what: "A notice stays at the start of its animation, scaled to nothing",
    app: shop(),
    edits: [restyle("/", ".notice", "transform: scale(0)")],
    breaks: ["sign-up", 6],
  },
  {
    what: "A form's errors are pushed off the side of the page",
    app: shop(),
    edits: [restyle("/sign-up", ".field-error", "position: relative; left: -100vw")],
    breaks: ["sign-up", 3],
  },
  {
    what: "Ticking a todo completes the first one",
    app: todoMvc(),
    edits: [
      rewrite(
        CONTROLLER,
        "toggleComplete(item.id, item.completed)",
        "toggleComplete(+qs('#todo-list li').dataset.id, item.completed)",
      ),
    ],
    breaks: ["complete", 4],
  },
  {
    what: "An edited todo gets the word undefined after it",
    app: todoMvc(),
    edits: [
      rewrite(
        CONTROLLER,
        "editItemSave(item.id, item.title)",
        "editItemSave(item.id, item.title + ' ' + item.note)",
      ),
    ],
    breaks: ["edit", 2],
  },
];
