// The commands of the shop's recordings, one for one, as Playwright tests.
import { expect, test } from "playwright/test";

const email = `shopper-${Date.now()}@example.com`;
const endings = new Map();
let order;

/** A test in a fresh context, which starts where the one that it needs ended. */
function suite(name, need, steps) {
  test(name, async ({ browser }) => {
    const start = endings.get(need);
    const context = await browser.newContext({ storageState: start?.storageState });
    const page = await context.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(error));
    if (start) await page.goto(start.url);
    const by = (role, label, scope = page) => scope.getByRole(role, { name: label, exact: true });
    const row = (text) => page.locator("tr, li").filter({ hasText: text });
    const shows = (text, scope = page.locator("body")) => expect(scope).toContainText(text);
    await steps({ page, by, row, shows, errors });
    endings.set(name, { storageState: await context.storageState(), url: page.url() });
    await context.close();
  });
}

suite("search", undefined, async ({ page, by, shows }) => {
  await page.goto("/");
  await by("searchbox", "Search products").fill("grinder");
  await page.keyboard.press("Enter");
  await shows("2 results");
  await expect(by("link", "Hand Grinder")).toBeVisible();
  await expect(by("link", "Electric Grinder")).toBeVisible();
  await by("link", "Hand Grinder").click();
  await shows("36 click settings");
  await shows("$48.00", by("main"));
  await by("link", "Shop").click();
  await by("searchbox", "Search products").fill("teapot");
  await by("button", "Search").click();
  await shows("No gear matches your search");
});

suite("sign-up", undefined, async ({ page, by, shows }) => {
  await page.goto("/");
  await by("link", "Sign up").click();
  await by("button", "Create account").click();
  await shows("Enter a valid email address");
  await shows("Use at least 8 characters");
  await by("textbox", "Name").fill("Test Shopper");
  await by("textbox", "Email").fill(email);
  await by("textbox", "Password").fill("correct-horse-42");
  await by("button", "Create account").click();
  await shows("Your account is ready, Test Shopper");
  await expect(by("button", "Log out", by("banner"))).toBeVisible();
});

suite("login", "sign-up", async ({ by, shows }) => {
  await by("button", "Log out").click();
  await shows("You are logged out");
  await by("link", "Log in").click();
  await by("textbox", "Email").fill(email);
  await by("textbox", "Password").fill("wrong-horse-00");
  await by("button", "Log in").click();
  await shows("Wrong email or password");
  await by("textbox", "Password").fill("correct-horse-42");
  await by("button", "Log in").click();
  await shows("Welcome back, Test Shopper");
});

suite("cart", "login", async ({ page, by, row, shows }) => {
  await by("button", "Add to cart", row("Ceramic Dripper")).click();
  await by("button", "Add to cart", row("Stoneware Mug")).click();
  await by("button", "Add to cart", row("French Press")).click();
  await shows("3 items", by("banner"));
  await by("link", "Cart").click();
  await by("button", "Remove", row("French Press")).click();
  await by("spinbutton", "Quantity", row("Stoneware Mug")).fill("2");
  await by("button", "Update", row("Stoneware Mug")).click();
  await shows(/Subtotal\s*\$52\.00/);
  await shows(/Total\s*\$58\.00/);
  await by("textbox", "Discount code").fill("BREW10");
  await by("button", "Apply").click();
  await shows(/[-−]\$5\.20/, page.getByText("Discount (BREW10)").locator(".."));
  await shows(/Total\s*\$52\.80/);
});

suite("checkout", "cart", async ({ by, shows }) => {
  await by("link", "Go to checkout").click();
  await by("button", "Place order").click();
  await shows("Enter your street address");
  await shows("Accept the terms of sale to continue");
  await by("textbox", "Full name").fill("Test Shopper");
  await by("textbox", "Street address").fill("1 Example Street");
  await by("textbox", "City").fill("Exampleton");
  await by("textbox", "Postal code").fill("12345");
  await by("combobox", "Country").selectOption("United States");
  await by("checkbox", "I accept the terms of sale").check();
  await by("button", "Place order").click();
  await shows("Thank you for your order");
  await shows(/Total\s*\$52\.80/);
  order = await by("status", "Order number").innerText();
  await shows("0 items", by("banner"));
});

suite("order-history", "checkout", async ({ by, row, shows }) => {
  await by("link", "Orders").click();
  await shows("Your orders");
  await expect(by("link", order)).toBeVisible();
  await shows("Being packed", row(order));
  await shows("$52.80", row(order));
  await by("link", order).click();
  await shows("Ceramic Dripper");
  await shows("Stoneware Mug");
  await shows("1 Example Street", by("region", "Delivery address"));
});

suite("product", "login", async ({ page, by, shows, errors }) => {
  await page.goto("/");
  await by("link", "Brew Scale").click();
  await expect(by("heading", "Brew Scale")).toBeVisible();
  await shows("$42.00", by("main"));
  await expect(by("button", "Add to cart")).toBeEnabled();
  await expect(by("button", "Log out")).toBeVisible();
  expect(errors).toEqual([]);
});
