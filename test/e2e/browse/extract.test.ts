import { expect, test } from "bun:test";
import { servePythonDocs } from "../../../scripts/bench/python-docs.ts";
import { refOf, sharedBrowser } from "../../support/browser.ts";
import { items, texts, tooMany } from "../../support/lists.ts";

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
