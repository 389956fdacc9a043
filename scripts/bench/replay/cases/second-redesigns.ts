import { shop, todoMvc } from "./apps.ts";
import type { Case } from "./case.ts";
import { EVERYWHERE, restyle, rewrite } from "./edits.ts";
import { rewrittenIn } from "./todomvc-redesigns.ts";

const app = shop();

export const secondRedesigns: Case[] = [
  {
    what: "A dark theme comes in, with gradients in the headings",
    app,
    edits: [
      restyle(EVERYWHERE, ":root", "color-scheme: dark"),
      restyle(
        EVERYWHERE,
        "h1, h2",
        "background: linear-gradient(90deg, gold, tomato); background-clip: text; color: transparent",
      ),
    ],
  },
  {
    what: "The terms become a switch that CSS draws, and the countries are grouped",
    app,
    edits: [
      rewrite(
        "/checkout",
        '<input type="checkbox"',
        '<i style="width: 2rem; height: 1rem; background: gray"></i><input type="checkbox" role="switch"',
      ),
      restyle("/checkout", "[role=switch]", "position: absolute; opacity: 0; width: 1px; height: 1px"),
      rewrite(
        "/checkout",
        /(Select…<\/option>)([\s\S]*?)<\/select>/g,
        '$1<optgroup label="We ship to">$2</optgroup></select>',
      ),
    ],
  },
  {
    what: "The count of items moves inside the Cart link",
    app,
    edits: [rewrite(EVERYWHERE, /Cart<\/a>\s*(<span class="cart-count".*<\/span>)/g, "Cart $1</a>")],
  },
  {
    what: "Product pages get breadcrumbs",
    app,
    edits: [
      rewrite(
        /^\/products\//,
        /<p><a href="\/">All gear<\/a><\/p>\s*<h1>(.*)<\/h1>/g,
        '<nav aria-label="Breadcrumbs"><a href="/">Shop</a> › $1</nav><h1>$1</h1>',
      ),
    ],
  },
  {
    what: "The bill becomes a table",
    app,
    edits: [
      rewrite(
        EVERYWHERE,
        /<div[^>]*><dt>(.*?)<\/dt> <dd>(.*?)<\/dd><\/div>/g,
        '<tr><th scope="row">$1</th><td>$2</td></tr>',
      ),
      rewrite(EVERYWHERE, /<(\/?)dl\b/g, "<$1table"),
    ],
  },
  {
    what: "Notices become toasts, and a loading screen shows for a moment on the cart",
    app,
    edits: [
      restyle(EVERYWHERE, ".notice", "position: fixed; left: 1rem; bottom: 1rem"),
      rewrite(
        "/cart",
        "</body>",
        '<div id="wait" style="position: fixed; inset: 0; background: #fff">Loading…</div><script>setTimeout(() => wait.remove(), 400)</script></body>',
      ),
    ],
  },
  {
    what: "A product's picture links to it too",
    app,
    edits: [
      rewrite(
        "/",
        /(<li class="card">\s*)(<svg[\s\S]*?<\/svg>)(\s*<h3><a (href="[^"]*")>([^<]*))/g,
        '$1<a $4 aria-label="$5">$2</a>$3',
      ),
    ],
  },
  ...["emberjs", "mithril"].map(rewrittenIn),
  {
    what: "The field gets a label, and Clear completed loses its count",
    app: todoMvc(),
    edits: [
      rewrite("/", '<input id="new-todo"', '<input id="new-todo" aria-label="New todo"'),
      rewrite("/js/template.js", "'Clear completed (' + completedTodos + ')'", "'Clear completed'"),
    ],
  },
];
