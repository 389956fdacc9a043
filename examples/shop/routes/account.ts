import { Hono } from "hono";
import { z } from "zod";
import { BLANK_FORM, readForm } from "../form.ts";
import { redirectWith, startSession } from "../session.ts";
import type { Account, ShopContext, ShopEnv } from "../state.ts";
import { loginPage, signUpPage } from "../views/account.ts";

const email = z.string("Enter your email address.").trim().toLowerCase();

const signUpForm = z.object({
  name: z.string("Enter your name.").trim().min(1, "Enter your name."),
  email: email.pipe(z.email("Enter a valid email address.")),
  password: z.string("Choose a password.").min(8, "Use at least 8 characters."),
});

const loginForm = z.object({
  email: email.min(1, "Enter your email address."),
  password: z.string("Enter your password.").min(1, "Enter your password."),
});

// The lowest cost, to keep suites quick: these accounts end with the server.
const HASHING = { algorithm: "bcrypt", cost: 4 } as const;

function logIn(c: ShopContext, account: Account, greeting: string): Response {
  const { cart, returnTo = "/" } = c.var.session;
  startSession(c, { cart, account });
  return redirectWith(c, returnTo, "success", greeting);
}

export const accountRoutes = new Hono<ShopEnv>()
  .get("/sign-up", (c) => c.html(signUpPage(c.var, BLANK_FORM)))
  .post("/sign-up", async (c) => {
    const form = await readForm(c.req, signUpForm);
    if (!form.data) return c.html(signUpPage(c.var, form));

    const { name, email, password } = form.data;
    const { accounts } = c.var.shop;
    if (accounts.has(email)) {
      const errors = { email: "That email address already has an account." };
      return c.html(signUpPage(c.var, { ...form, errors }));
    }
    const account = { name, email, passwordHash: Bun.password.hashSync(password, HASHING), orders: [] };
    accounts.set(email, account);
    return logIn(c, account, `Your account is ready, ${name}.`);
  })
  .get("/login", (c) => c.html(loginPage(c.var, BLANK_FORM)))
  .post("/login", async (c) => {
    const form = await readForm(c.req, loginForm);
    if (!form.data) return c.html(loginPage(c.var, form));

    const account = c.var.shop.accounts.get(form.data.email);
    if (!account || !(await Bun.password.verify(form.data.password, account.passwordHash))) {
      c.var.session.notice = { kind: "error", text: "Wrong email or password." };
      return c.html(loginPage(c.var, form));
    }
    return logIn(c, account, `Welcome back, ${account.name}.`);
  })
  .post("/logout", (c) => {
    startSession(c);
    return redirectWith(c, "/", "success", "You are logged out.");
  });
