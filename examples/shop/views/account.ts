import { html } from "hono/html";
import type { FormState } from "../form.ts";
import type { Visit } from "../state.ts";
import { textField } from "./fields.ts";
import { type Html, layout } from "./layout.ts";

const EMAIL = { name: "email", label: "Email", type: "email", autocomplete: "email" } as const;
const PASSWORD = { name: "password", label: "Password", type: "password" } as const;

export function signUpPage(visit: Visit, form: FormState): Html {
  const content = html`<form class="panel stack narrow" method="post" action="/sign-up" novalidate>
    <h1>Create your account</h1>
    ${textField(form, { name: "name", label: "Name", autocomplete: "name" })}
    ${textField(form, EMAIL)}
    ${textField(form, { ...PASSWORD, autocomplete: "new-password" })}
    <button class="button">Create account</button>
    <p class="muted">Been here before? <a href="/login">Use your account</a></p>
  </form>`;
  return layout(visit, "Sign up", content);
}

export function loginPage(visit: Visit, form: FormState): Html {
  const content = html`<form class="panel stack narrow" method="post" action="/login" novalidate>
    <h1>Log in</h1>
    ${textField(form, EMAIL)}
    ${textField(form, { ...PASSWORD, autocomplete: "current-password" })}
    <button class="button">Log in</button>
    <p class="muted">New to Slow Pour? <a href="/sign-up">Create an account</a></p>
  </form>`;
  return layout(visit, "Log in", content);
}
