import { todoMvc } from "./apps.ts";
import type { Case } from "./case.ts";
import { rewrite } from "./edits.ts";

const app = todoMvc();
const CONTROLLER = "/js/controller.js";

export const todoRegressions: Case[] = [
  {
    what: "The counter is off by one",
    app,
    edits: [rewrite(CONTROLLER, "todos.active)", "todos.active + 1)")],
    breaks: ["add", 2],
  },
  {
    what: "The counter says 11 item left for 1",
    app,
    edits: [rewrite("/js/template.js", "'<strong>' + activeTodos", "'<strong>' + activeTodos + 1")],
    breaks: ["add", 2],
  },
  {
    what: "The field keeps its text after a todo is added",
    app,
    edits: [rewrite(CONTROLLER, "that.view.render('clearNewTodo');", "")],
    breaks: ["add", 2],
  },
  {
    what: "New todos go to the top",
    app,
    edits: [rewrite("/js/store.js", "todos.push(", "todos.unshift(")],
    breaks: ["add", 4],
  },
  {
    what: "The list is lost on reload",
    app,
    edits: [rewrite("/js/store.js", "if (!localStorage[name])", "if (true)")],
    breaks: ["add", 6],
  },
  {
    what: "The Active filter shows completed todos too",
    app,
    edits: [rewrite(CONTROLLER, "read({ completed: false }, ", "read(")],
    breaks: ["complete", 4],
  },
  {
    what: "Clear completed clears everything",
    app,
    edits: [
      rewrite(CONTROLLER, /read\(\{ completed: true \}, (?=function \(data\) \{\s+data\.forEach)/g, "read("),
    ],
    breaks: ["complete", 8],
  },
  {
    what: "Escape saves an edit",
    app,
    edits: [rewrite("/js/view.js", "this.dataset.iscanceled = true;", "")],
    breaks: ["edit", 4],
  },
  {
    what: "Delete takes the first row, whichever was meant",
    app,
    edits: [
      rewrite(CONTROLLER, "that.removeItem(item.id);", "that.removeItem(+qs('#todo-list li').dataset.id);"),
    ],
    breaks: ["edit", 6],
  },
  {
    what: "An edit is shown and not saved",
    app,
    edits: [rewrite(CONTROLLER, "update(id, {title: title}", "update(id, {}")],
    breaks: ["edit", 8],
  },
];
