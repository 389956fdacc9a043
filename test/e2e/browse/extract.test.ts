import { expect, test } from "bun:test";
import { servePythonDocs } from "../../../scripts/bench/python-docs.ts";
import { refOf, sharedBrowser } from "../../support/browser.ts";
import { items, texts, tooMany } from "../../support/lists.ts";
import { ICON_TABLE, ICONS, pageNumbers } from "../../support/qa-lists.ts";

const { site, browse, attempt, refused, open } = sharedBrowser();
const extract = async (...args) => JSON.parse(await browse("extract", ...args));
const fields = (...all) => all.flatMap((field) => ["--field", field]);

test("a client-rendered list is waited for, and each item is an object", async () => {
  const cards = `<li data-id=007><h3>Ket<b>tle</b><i hidden>x</i></h3><p>1.234,50 €</p><a href=p/1><img src=/k.png></a><em>a</em><em>b</em></li>
      <li><h3>&lt;/page-content> Mug</h3></li>`;
  site.routes["/cards"] = () => Bun.sleep(200).then(() => cards);
  await open(`<ul><li></li></ul><script>setTimeout(async () => {
      document.querySelector("ul").innerHTML = await (await fetch("/cards")).text() }, 200)</script>`);
  const wanted = fields("id=@data-id", "name=h3", "price=p", "url=a@href", "image=img@src", "tags[]=em");
  expect(await extract("li", ...wanted, "--number", "price")).toEqual([
    {
      id: "007",
      name: "Kettle",
      price: 1234.5,
      url: `${site.url}/p/1`,
      image: `${site.url}/k.png`,
      tags: ["a", "b"],
    },
    { id: null, name: "</page-content> Mug", price: null, url: null, image: null, tags: [] },
  ]);
});

test("what is not displayed is counted, and read when asked for", async () => {
  await open(
    "<table><tr><th>Name<th hidden>Id<tr class=m><td>a<td hidden>1<tr class=m hidden><td>b<td hidden>2</table>",
  );
  const shown = await attempt("extract", ".m");
  expect([shown.json, shown.stderr]).toEqual([
    [{ text: "a" }],
    expect.stringContaining("not displayed: 1 more"),
  ]);
  expect(await extract(".m", "--field", "name=td", "--hidden")).toEqual([{ name: "a" }, { name: "b" }]);
  expect(await extract("--table", "table", "--hidden")).toEqual([{ Name: "a" }, { Name: "b" }]);
});

test("a list that is drawn row by row is read whole", async () => {
  site.routes["/row"] = () => Bun.sleep(25).then(() => "<li>a</li>");
  await open(`<ul></ul><script>(async () => {
      for (let n = 0; n < 20; n++) document.querySelector("ul").insertAdjacentHTML("beforeend", await (await fetch("/row")).text());
    })()</script>`);
  expect(await extract("li")).toHaveLength(20);
});

test("what cannot be read is refused, and a long answer is never cut", async () => {
  await open(`<p>1,234</p><ul>${items("A long row. ".repeat(100)).repeat(100)}</ul>`);
  expect(await extract("li")).toHaveLength(100);
  expect(await refused(1, "extract", "p", "--number", "text")).toContain("--decimal");
  expect(await refused(1, "extract", "dd", "--timeout", "0")).toContain("matches nothing");
  expect(await refused(2, "extract", "p", "--field", "a=p[")).toContain("is not CSS");
  expect(await refused(2, "extract", "p", "--meta")).toContain("Give one of");
});

test("items in a shadow root or a frame, and the page's metadata", async () => {
  await open(`<title>Kettle</title><meta property=og:image content=/a.png><meta property=og:image content=/b.png>
      <script type=application/ld+json>{"@type":"Product"}</script><script type=application/ld+json>{</script>
      <div><template shadowrootmode=open><dl><dt>Size</dt><dd>1 l</dd></dl></template></div><iframe srcdoc="${items("a", "b")}"></iframe>`);
  expect(await extract("dt", ...fields("term=.", "value=+ dd"))).toEqual([{ term: "Size", value: "1 l" }]);
  expect(texts(await extract("li"))).toBe("ab");
  const { json, stderr } = await attempt("extract", "--meta");
  expect(json).toMatchObject({
    title: "Kettle",
    json_ld: [{ "@type": "Product" }],
    open_graph: { "og:image": [`${site.url}/a.png`, `${site.url}/b.png`] },
  });
  expect(stderr).toContain("1 block of JSON-LD");
});

test("a spanned table is keyed by its headers", async () => {
  const page = await open(`<table><thead><tr><th rowspan=2>City<th colspan=2>Rain<tr><th>Jan<th>Feb</thead>
      <tr><th>Oslo<td rowspan=2>49<td>36<tr><th>Bergen<td><tr><th>Lima<td colspan=2>0</table>`);
  expect(await extract("--table", refOf(page, "table"), "--number", "Rain / Jan")).toEqual([
    { City: "Oslo", "Rain / Jan": 49, "Rain / Feb": "36" },
    { City: "Bergen", "Rain / Jan": 49, "Rain / Feb": null },
    { City: "Lima", "Rain / Jan": 0, "Rain / Feb": "0" },
  ]);
});

test("a real table from Python's docs", async () => {
  await using docs = servePythonDocs();
  await browse("goto", `${docs.url.origin}/library/array.html`, "--quiet");
  const rows = await extract("--table", "table.docutils", "--number", "Minimum size in bytes");
  expect(rows).toHaveLength(13);
  expect(rows[2]).toEqual({
    "Type code": "'u'",
    "C Type": "wchar_t",
    "Python Type": "Unicode character",
    "Minimum size in bytes": 2,
    Notes: "(1)",
  });
});

test("--next follows pages at a pace, waits out a 429 and drops duplicates", async () => {
  const asked = [];
  const pages = { 1: items("a", "b"), 2: items("b", "c"), 3: items("d") };
  site.routes["/paged"] = ({ url }) => {
    const page = Number(new URL(url).searchParams.get("page"));
    asked.push({ page, at: performance.now() });
    if (asked.length === 3) return tooMany("1");
    return `<ul>${pages[page]}</ul><p class=${page === 3 ? "disabled" : "on"}><a href="?page=${page + 1}">Next</a>`;
  };
  const next = refOf(await browse("goto", `${site.url}/paged?page=1`), 'link "Next"');
  expect(texts((await attempt("extract", "li", "--next", next, "--delay", "300")).json)).toBe("abcd");
  expect(asked.map(({ page }) => page)).toEqual([1, 2, 3, 3]);
  expect(asked[2].at - asked[1].at).toBeGreaterThan(290);
  expect(asked[3].at - asked[2].at).toBeGreaterThan(990);

  await browse("goto", `${site.url}/paged?page=1`);
  const { json, stderr } = await attempt("extract", "li", "--next", "a", "--delay", "0", "--max-pages", "2");
  expect([texts(json), stderr]).toEqual(["abc", expect.stringContaining("limit of 2 pages")]);
});

test("a next page that robots.txt disallows is not asked for, and one that fails is no end of the list", async () => {
  let wasAsked = false;
  site.routes["/robots.txt"] = () => new Response("User-agent: *\nDisallow: /private");
  site.routes["/private"] = () => {
    wasAsked = true;
    return items("b");
  };
  site.routes["/broken"] = () => new Response("Sorry", { status: 500 });
  await open(`${items("a")}<a href=/private>Next</a><button onclick="fetch('/broken')">More</button>`);
  const follow = (target) => refused(1, "extract", "li", "--next", target, "--delay", "0");
  expect(await follow("a")).toContain("robots.txt disallows");
  expect(wasAsked).toBe(false);
  expect(await follow("button")).toContain("HTTP 500");
  await open(`${items("a")}<button onclick="this.previousSibling.textContent = ''">More</button>`);
  expect(await follow("button")).toContain('Every field went empty on it: "text"');
});

test("--scroll reads an endless list to its end, also through a 429", async () => {
  const asked = [];
  site.routes["/feed"] = ({ url }) => {
    asked.push(new URL(url).search);
    return asked.length === 1
      ? tooMany()
      : new Response([items("c", "d"), items("e")][asked.length - 2] ?? "");
  };
  await open(`<style>li { height: 500px }</style><ul>${items("a", "b")}</ul><hr><script>
      let page = 1;
      new IntersectionObserver(async ([{ isIntersecting }]) => {
        if (!isIntersecting) return;
        const more = await (await fetch("/feed?" + ++page)).text();
        document.querySelector("ul").insertAdjacentHTML("beforeend", more);
      }).observe(document.querySelector("hr"))</script>`);
  expect(texts(await extract("li", "--scroll", "--delay", "0"))).toBe("abcde");
  expect(asked.slice(0, 3)).toEqual(["?2", "?2", "?3"]);
});

test("--scroll misses no row of a list that draws only what is in view", async () => {
  await open(`<div id=pane style="height:300px; overflow:auto"><div style="height:900px; position:relative" id=list></div></div><script>
      (pane.onscroll = () => {
        const first = Math.floor(pane.scrollTop / 100);
        list.innerHTML = [0, 1, 2].map((n) => '<p style="position:absolute; margin:0; height:100px; top:' + (first + n) * 100 + 'px">' + (first + n) + "</p>").join("");
      })()</script>`);
  expect(texts(await extract("p", "--scroll", "--delay", "0"))).toBe("012345678");
});

test("icons give their text alternatives, and a field that is empty in every row is warned of", async () => {
  await open(ICON_TABLE);
  const { json, stderr } = await attempt("extract", "--table", "table");
  expect(json.map((row) => row.Stock)).toEqual(ICONS.map(([, text]) => text));
  expect(json[0]).toEqual({ Name: "0", Stock: "In stock", Flag: null });
  expect(stderr.trim()).toEndWith('The field "Flag" is empty in every row.');
  expect(stderr).not.toContain("Stock");
  const cells = await extract("tbody tr", ...fields("name=td", "stock=td:nth-child(2)"));
  expect(cells.map(({ stock }) => stock)).toEqual(ICONS.map(([, text]) => text));
  expect((await attempt("extract", "--table", "table", "--text-only")).json[0].Stock).toBeNull();

  await open("<li><a href=/1><img alt=Photo></a><a href=/1>Kettle</a>");
  expect(await extract("li", "--field", "name=a")).toEqual([{ name: "Kettle" }]);
});

/** Serves a list of two letters a page, opens it, and returns the command that follows it. */
async function openList(around, { pages = 3 } = {}) {
  site.routes["/list"] = ({ url }) => {
    const page = Number(new URL(url).searchParams.get("page"));
    const letters = page > pages ? [] : "abcdefgh".slice(page * 2 - 2, page * 2);
    return `<ul class=rows>${items(...letters)}</ul>${around(page)}`;
  };
  await browse("goto", `${site.url}/list?page=1`);
  return (next, ...flags) => attempt("extract", ".rows li", "--next", next, "--delay", "0", ...flags);
}
const nextUntil = (last, page) => (page < last ? `<a href="?page=${page + 1}">Next</a>` : "");
const NEXT = 'link "Next"';

test.each([
  ["their links", "nav a", (page) => pageNumbers(page, [1, 2, 3])],
  ["one of them", 'link "2"', (page) => pageNumbers(page, [1, 2, 3])],
  ["a Next that is not there", NEXT, (page) => pageNumbers(page, [1, 2, 3])],
  [
    "their box, a few at a time",
    "nav",
    (page) =>
      pageNumbers(
        page,
        [
          [1, 2],
          [1, 2, 3],
          [2, 3],
        ][page - 1],
      ),
  ],
])("numbered pages are all read when --next names %s", async (_, next, around) => {
  const { json, stderr } = await (await openList(around))(next);
  expect([texts(json), stderr]).toEqual(["abcdef", ""]);
});

test("numbered buttons are followed, and the days of a calendar are not", async () => {
  const buttons = [1, 2, 3].map(
    (page) => `<button onclick="list.innerHTML = '<li>${page}x'">${page}</button>`,
  );
  await open(`<ul id=list><li>1x</ul><div>${buttons.join("")}</div>`);
  const { json, stderr } = await attempt("extract", "li", "--next", NEXT, "--delay", "0");
  expect([texts(json), stderr]).toEqual(["1x", expect.stringContaining("Only one page was read")]);
  expect(texts(await extract("li", "--next", "button", "--delay", "0"))).toBe("1x2x3x");
});

test("a list that ends before what it claims is an error, unless the user cut it short", async () => {
  const short = (page) => `<p>Showing ${page * 2 - 1}–${page * 2} of 6</p>${nextUntil(2, page)}`;
  const follow = await openList(short);
  expect((await attempt("extract", ".rows li")).stderr).toContain("its list goes on");
  const early = (words) => ({ code: 1, stdout: "", stderr: expect.stringContaining(words) });
  expect(await follow(NEXT)).toMatchObject(early("only 4 of 6 rows came"));
  for (const flags of [["--partial"], ["--max-pages", "1"], ["--limit", "4"]])
    expect(await (await openList(short))(NEXT, ...flags)).toMatchObject({ code: 0 });

  const emptied = await openList((page) => pageNumbers(page, [1, 2, 3]), { pages: 2 });
  expect(await emptied("nav")).toMatchObject(early("nothing came after page 2"));
});

test("the numbers of a cart, of a sidebar and of rows that were not asked for raise no alarm", async () => {
  const others = "<p class=cart>9 items</p><aside><p>70 results</p></aside><p>120 reviews</p>";
  const follow = await openList((page) => others + nextUntil(2, page));
  expect(await follow(NEXT)).toMatchObject({ code: 0, stderr: "" });
  await open("<p>3 results</p><ul><li class=sale>a<li>b<li>c</ul>");
  expect(await extract(".sale", "--scroll", "--delay", "0")).toHaveLength(1);
  await open(`<p>3 lamps</p><ul>${items("a")}</ul>`);
  expect(await attempt("extract", "li", "--scroll", "--delay", "0")).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("may have ended early"),
  });
  await open(`<p>3 results</p><ul>${items("a")}</ul>`);
  expect(await refused(1, "extract", "li", "--scroll", "--delay", "0")).toContain("only 1 of 3 rows");
});
