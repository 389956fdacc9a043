import { shop } from "./apps.ts";
import type { Case } from "./case.ts";
import { delay, EVERYWHERE, restyle, rewrite, sends } from "./edits.ts";

const app = shop();
const FORMS = /^\/(login|sign-up|checkout)$/;
const ICON = '<svg aria-hidden="true" width="12" height="12"><circle cx="6" cy="6" r="5"/></svg>';

export const shopRedesigns: Case[] = [
  {
    what: "Classes and ids are renamed, wrappers added and rows reversed",
    app: shop({ redesign: true }),
    edits: [sends("/", /class="css-[\s\S]*Electric Grinder[\s\S]*Gooseneck Kettle/)],
  },
  {
    what: "The table of orders becomes cards, and lists become plain blocks",
    app,
    edits: [
      rewrite("/orders", /<thead>.*<\/thead>/g, ""),
      rewrite("/orders", /<(\/?)(table|tbody|tr|th|td)\b[^>]*>/g, "<$1div>"),
      rewrite(EVERYWHERE, /<(\/?)(ul|li)\b/g, "<$1div"),
    ],
  },
  {
    what: "A link becomes a button, and a button a link",
    app,
    edits: [
      rewrite(
        "/cart",
        '<a class="button" href="/checkout">Go to checkout</a>',
        '<form action="/checkout"><button class="button">Go to checkout</button></form>',
      ),
      rewrite(
        EVERYWHERE,
        '<button class="plain">Log out</button>',
        '<a href="/logout" onclick="this.parentNode.submit(); return false">Log out</a>',
      ),
    ],
  },
  {
    what: "Labels move below their fields, which get example placeholders",
    app,
    edits: [
      rewrite(FORMS, /(<label for=.*<\/label>)\s*<input ([^>]*)>/g, '<input placeholder="Type here" $2>$1'),
    ],
  },
  {
    what: "Required fields get an asterisk, and the bill's labels a colon",
    app,
    edits: [
      rewrite(FORMS, /(<label for=[^<]*)<\/label>/g, "$1 <span>*</span></label>"),
      rewrite(EVERYWHERE, "</dt>", ":</dt>"),
    ],
  },
  {
    what: "Buttons get icons: a drawing, an emoji or an arrow",
    app,
    edits: [
      rewrite("/cart", ">Remove<", `>${ICON} Remove<`),
      rewrite(EVERYWHERE, ">Add to cart<", ">🛒 Add to cart<"),
      rewrite("/cart", ">Go to checkout<", ">Go to checkout →<"),
    ],
  },
  {
    what: "Amounts and messages are split into spans",
    app,
    edits: [
      rewrite(EVERYWHERE, /\$(\d+)(\.\d\d)</g, "<span><small>$$</small><b>$1</b><small>$2</small></span><"),
      rewrite("/", /(Welcome back|Your account is ready), ([^.]+)/g, "<span>$1</span>, <b>$2</b>"),
    ],
  },
  {
    what: "CSS puts controls, labels and headings in capitals",
    app,
    edits: [restyle(EVERYWHERE, "a, button, label, dt, h1, h2, .badge", "text-transform: uppercase")],
  },
  {
    what: "Buttons are rewritten in title case",
    app,
    edits: [
      rewrite(EVERYWHERE, ">Add to cart<", ">Add to Cart<"),
      rewrite("/checkout", ">Place order<", ">Place Order<"),
      rewrite("/sign-up", ">Create account<", ">Create Account<"),
    ],
  },
  {
    what: "Buttons get fuller names for screen readers, and look the same",
    app,
    edits: [
      rewrite("/", /(<h3><a [^>]*>([^<]+)[\s\S]*?<button )/g, '$1aria-label="Add $2 to cart" '),
      rewrite(
        "/cart",
        /(<h2><a [^>]*>([^<]+)[\s\S]*?<button )(?=class="plain remove")/g,
        '$1aria-label="Remove $2" ',
      ),
    ],
  },
  {
    what: "Forms and the cart move into a shadow root",
    app,
    edits: [
      rewrite(
        /^\/(login|sign-up|cart|checkout)$/,
        /(<main[^>]*>)([\s\S]*)<\/main>/g,
        '$1<shop-page><template shadowrootmode="open"><link rel="stylesheet" href="/shop.css">$2</template></shop-page></main>',
      ),
    ],
  },
  {
    what: "The header sticks, scrolling is smooth, and a cookie bar lies over the foot of the window",
    app,
    edits: [
      restyle(EVERYWHERE, "header", "position: sticky; top: 0; z-index: 5; background: var(--page)"),
      restyle(EVERYWHERE, "html", "scroll-behavior: smooth"),
      rewrite(
        EVERYWHERE,
        "</body>",
        '<aside style="position: fixed; inset: auto 0 0; padding: 2rem; background: #ddd">We use cookies. <button>Accept</button></aside></body>',
      ),
    ],
  },
  {
    what: "Each page fades and slides in",
    app,
    edits: [
      rewrite("/shop.css", /$/g, "@keyframes enter { from { opacity: 0; translate: 0 3rem } }"),
      restyle(EVERYWHERE, "main", "animation: enter 0.3s ease-out"),
    ],
  },
  {
    what: "The cart and the checkout answer slowly",
    app,
    edits: [delay("POST", /^\/(api\/cart|cart\/discount|checkout)$/, 1200)],
  },
  {
    what: "The footer repeats the header's links",
    app,
    edits: [
      rewrite(
        EVERYWHERE,
        "</footer>",
        '<nav aria-label="Footer"><a href="/">Shop</a> <a href="/cart">Cart</a> <a href="/orders">Orders</a> <a href="/sign-up">Sign up</a></nav></footer>',
      ),
    ],
  },
  {
    what: "A banner has links with like words",
    app,
    edits: [
      rewrite(
        EVERYWHERE,
        "</header>",
        '<p><a href="/a">Sign up for our letter</a> · <a href="/b">Log in to the forum</a> · <a href="/c">Hand Grinder guide</a> · <a href="/d">Shop gifts</a></p></header>',
      ),
    ],
  },
  {
    what: "The footer gets a newsletter form with its own Email field",
    app,
    edits: [
      rewrite(
        EVERYWHERE,
        "</footer>",
        '<form><label>Email <input type="email"></label> <button>Subscribe</button></form></footer>',
      ),
    ],
  },
  {
    what: "The order summary comes before the cart's rows and the address",
    app,
    edits: [
      rewrite(
        /^\/(cart|checkout)$/,
        /(<div class="columns">)([\s\S]*?)(<section class="panel[\s\S]*<\/section>)/g,
        "$1$3$2",
      ),
    ],
  },
];
