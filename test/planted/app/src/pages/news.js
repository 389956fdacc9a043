import { nextEvent } from "../calendar.js";
import { fill } from "../format.js";
import { html } from "../html.js";
import { json, notFound, page } from "../layout.js";

const VALUES = { venue: "Fernhill Rooms", largest: "Cedar" };

const POSTS = [
  {
    slug: "hearing-loop",
    title: "A hearing loop on the top floor",
    date: "2026-09-14",
    text: "{{largest}} now has a hearing loop. Ask at the front desk and we will switch it on.",
  },
  {
    slug: "bike-racks",
    title: "Covered bike racks",
    date: "2026-06-02",
    text: "There are twelve covered racks in the courtyard, free to anyone visiting {{venue}}.",
  },
  {
    slug: "roof-terrace",
    title: "The roof terrace is open",
    date: "2026-04-20",
    text: "Take your break outside. The terrace is open to every guest in dry weather.",
  },
];

const teaser = (post) => html`<section class="card">
  <h2><a href="/news/${post.slug}">${post.title}</a></h2>
  <p>Posted on ${post.date} by the front desk.</p>
</section>`;

export const list = () =>
  page(
    "News",
    html`<div id="event" class="event"></div>
    ${POSTS.map(teaser)}
    <p>From the archive: <a href="/news/bike-racks">where to leave your bike</a>.</p>`,
    { script: "news" },
  );

export function show({ slug }) {
  const post = POSTS.find((each) => each.slug === slug);
  if (!post) return notFound();
  return page(post.title, html`<p>${fill(post.text, VALUES)}</p><p><a href="/news">All news</a></p>`);
}

export const event = async () => json(await nextEvent());
