import { afterEach, describe, expect, test } from "bun:test";
import { BUGS } from "./bugs.ts";
import { type RunningShop, type ShopOptions, startShop } from "./server.ts";

const ACCOUNT = { name: "Test Shopper", email: "shopper@example.com", password: "correct-horse-42" };
const ADDRESS = {
  name: "Test Shopper",
  street: "1 Example Street",
  city: "Exampleton",
  postcode: "12345",
  country: "Canada",
  terms: "on",
};

const running: RunningShop[] = [];
afterEach(() => Promise.all(running.splice(0).map((shop) => shop.stop())));

/** A visitor who keeps a cookie and follows redirects, as a browser does. */
function visitor(url: string) {
  let cookie = "";

  async function request(path: string, init?: RequestInit): Promise<Response> {
    const response = await fetch(url + path, { ...init, headers: { cookie }, redirect: "manual" });
    cookie = response.headers.getSetCookie().at(-1)?.split(";")[0] ?? cookie;
    const location = response.headers.get("location");
    return location ? request(location) : response;
  }

  return {
    url,
    request,
    page: async (path: string) => (await request(path)).text(),
    cart: async () => (await request("/api/cart")).json(),
    add: (productId: string, quantity = 1) =>
      request("/api/cart", { method: "POST", body: JSON.stringify({ productId, quantity }) }),
    submit: async (path: string, fields: Record<string, string> = {}) =>
      (await request(path, { method: "POST", body: new URLSearchParams(fields) })).text(),
  };
}

function visitShop(options?: ShopOptions) {
  const shop = startShop(options);
  running.push(shop);
  return visitor(shop.url);
}

async function readyToOrder(options?: ShopOptions) {
  const shopper = visitShop(options);
  await shopper.submit("/sign-up", ACCOUNT);
  await shopper.add("stoneware-mug", 2);
  return shopper;
}

async function placeOrder(shopper: ReturnType<typeof visitor>): Promise<string> {
  const number = (await shopper.submit("/checkout", ADDRESS)).match(/SP\d{8}/)?.[0];
  if (!number) throw new Error("The confirmation has no order number");
  return number;
}

describe("pricing", () => {
  test("an empty cart costs nothing", async () => {
    expect(await visitShop().cart()).toMatchObject({ count: 0, shipping: 0, total: 0 });
  });

  test("shipping is $6.00 below $75.00 and free above", async () => {
    const shopper = visitShop();
    await shopper.add("stoneware-mug", 5);
    expect(await shopper.cart()).toMatchObject({ subtotal: 7000, shipping: 600, total: 7600 });
    await shopper.add("stoneware-mug");
    expect(await shopper.cart()).toMatchObject({ subtotal: 8400, shipping: 0, total: 8400 });
  });

  test("the code takes 10% off the goods once, and free shipping stays", async () => {
    const shopper = visitShop();
    await shopper.add("hand-grinder");
    await shopper.add("moka-pot");
    await shopper.submit("/cart/discount", { code: "BREW10" });
    await shopper.submit("/cart/discount", { code: " brew10 " });
    expect(await shopper.cart()).toMatchObject({ subtotal: 8000, discount: 800, shipping: 0, total: 7200 });
  });

  test("an unknown code, product or quantity leaves the cart alone", async () => {
    const shopper = await readyToOrder();
    expect(await shopper.submit("/cart/discount", { code: "FREE" })).toContain("That code is not valid");
    expect(await shopper.submit("/cart/stoneware-mug/quantity", { quantity: "-1" })).toContain(
      "from 1 to 20",
    );
    expect((await shopper.add("teapot")).status).toBe(404);
    expect((await shopper.add("moka-pot", 1.5)).status).toBe(400);
    expect((await shopper.add("stoneware-mug", 19)).status).toBe(409);
    expect(await shopper.cart()).toMatchObject({ count: 2, total: 3400 });
  });
});

describe("accounts and orders", () => {
  test("only the right password logs in, and the guest's cart comes along to checkout", async () => {
    const guest = visitor((await readyToOrder()).url);
    await guest.add("moka-pot");
    expect(await guest.page("/checkout")).toContain("<h1>Log in</h1>");
    expect(await guest.submit("/login", { ...ACCOUNT, password: "no" })).toContain("Wrong email or password");
    expect(await guest.submit("/login", ACCOUNT)).toContain("Place order");
    expect(await guest.cart()).toMatchObject({ count: 1 });
  });

  test("each order has a new number that only its owner can open", async () => {
    const shopper = await readyToOrder();
    const first = await placeOrder(shopper);
    await shopper.add("moka-pot");
    expect(await placeOrder(shopper)).not.toBe(first);

    const other = visitor(shopper.url);
    await other.submit("/sign-up", { ...ACCOUNT, email: "other@example.com" });
    expect((await other.request(`/orders/${first}`)).status).toBe(404);
  });
});

describe.each([false, true])("with the bug switched on: %p", (on) => {
  test("wrong-total", async () => {
    const shopper = await readyToOrder({ bugs: on ? ["wrong-total"] : [] });
    expect(await shopper.cart()).toMatchObject({ subtotal: 2800, total: on ? 2000 : 3400 });
  });

  test("search-case", async () => {
    const shopper = visitShop({ bugs: on ? ["search-case"] : [] });
    expect(await shopper.page("/?q=Grinder")).toContain("2 results");
    expect(await shopper.page("/?q=grinder")).toContain(on ? "0 results" : "2 results");
  });

  test("discount-ignored", async () => {
    const shopper = await readyToOrder({ bugs: on ? ["discount-ignored"] : [] });
    expect(await shopper.submit("/cart/discount", { code: "BREW10" })).toContain("Code BREW10 applied");
    expect(await shopper.cart()).toMatchObject({ total: on ? 3400 : 3120 });
  });

  test("dead-checkout", async () => {
    const shopper = await readyToOrder({ bugs: on ? ["dead-checkout"] : [] });
    expect(await shopper.page("/checkout")).toContain(`type="${on ? "button" : "submit"}">Place order`);
  });

  test("lost-order", async () => {
    const shopper = await readyToOrder({ bugs: on ? ["lost-order"] : [] });
    const number = await placeOrder(shopper);
    expect((await shopper.page("/orders")).includes(number)).toBe(!on);
  });
});

test("what a visitor types is escaped wherever it is shown", async () => {
  const typed = '"><i>typed</i>';
  const shopper = visitShop();
  await shopper.add("moka-pot");
  const pages = [
    await shopper.page(`/?q=${encodeURIComponent(typed)}`),
    await shopper.submit("/login", { email: typed }),
    await shopper.submit("/sign-up", { ...ACCOUNT, name: typed }),
    await shopper.submit("/checkout", { street: typed }),
    await shopper.submit("/checkout", { ...ADDRESS, name: typed, street: typed, city: typed }),
  ];
  for (const page of pages) {
    expect(page).toContain("&quot;&gt;&lt;i&gt;typed");
    expect(page).not.toContain("<i>");
  }
});

test("the redesign keeps the words, reverses the cards and shares no class or id", async () => {
  const before = await visitShop().page("/");
  const after = await visitShop({ redesign: true }).page("/");
  const words = (page: string) => page.replace(/<[^>]*>/g, " ").match(/\S+/g) ?? [];
  const names = (page: string) =>
    new Set(
      page
        .match(/(?<= (?:class|id)=")[^"]+/g)
        ?.join(" ")
        .split(" "),
    );

  expect(words(after).sort()).toEqual(words(before).sort());
  expect(after.indexOf("Electric Grinder")).toBeLessThan(after.indexOf("Gooseneck Kettle"));
  expect([...names(after).intersection(names(before))]).toEqual([]);
});

test("an unknown bug exits 2 and lists the names", () => {
  const run = Bun.spawnSync([process.execPath, `${import.meta.dir}/server.ts`, "--bug", "typo"]);
  expect(run.exitCode).toBe(2);
  for (const name of Object.keys(BUGS)) expect(run.stderr.toString()).toContain(name);
});
