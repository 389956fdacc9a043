import { todoMvc } from "./apps.ts";
import type { Case } from "./case.ts";
import { restyle, rewrite, sends } from "./edits.ts";

const app = todoMvc();
const TEMPLATE = "/js/template.js";

export const rewrittenIn = (framework: string): Case => ({
  what: `The app is rewritten in ${framework}`,
  app: todoMvc(framework),
  edits: [sends("/", `data-framework="${framework}`)],
});

export const todoRedesigns: Case[] = [
  ...["react", "vue", "backbone", "angularjs", "knockoutjs"].map(rewrittenIn),
  {
    what: "The placeholder, which is the field's only name, is reworded",
    app,
    edits: [rewrite("/", "What needs to be done?", "Add a task")],
  },
  {
    what: "Checkboxes and delete buttons get labels, and the buttons always show",
    app,
    edits: [
      rewrite(TEMPLATE, 'class="toggle"', 'class="toggle" aria-label="Done"'),
      rewrite(TEMPLATE, 'class="destroy"', 'class="destroy" aria-label="Delete"'),
      restyle("/", ".destroy", "display: block"),
    ],
  },
  {
    what: "Each row says when it was added",
    app,
    edits: [rewrite(TEMPLATE, "</label>", '</label><small style="margin-left: 60px">Added today</small>')],
  },
  {
    what: "The counter and the filters move above the list",
    app,
    edits: [
      rewrite(
        "/",
        /(<section id="main">[\s\S]*?<\/section>)\s*(<footer id="footer">[\s\S]*?<\/footer>)/g,
        "$2$1",
      ),
      restyle("/", "#footer", "position: relative; bottom: 0; padding: 10px 15px; z-index: 3"),
    ],
  },
  {
    what: "The filters become tabs",
    app,
    edits: [
      rewrite("/", '<ul id="filters">', '<ul id="filters" role="tablist">'),
      rewrite("/", /<li>(\s*)<a href="#/g, '<li role="presentation">$1<a role="tab" href="#'),
    ],
  },
];
