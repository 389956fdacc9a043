import { html } from "hono/html";
import type { FormState } from "../form.ts";
import type { Html } from "./layout.ts";

interface Field {
  name: string;
  label: string;
  autocomplete?: string;
  type?: "text" | "email" | "password";
}

function controlAttributes({ errors }: FormState, name: string): Html {
  const invalid = errors[name] && html`aria-invalid="true" aria-describedby="${name}-error"`;
  return html`id="${name}" name="${name}" required ${invalid}`;
}

function errorMessage({ errors }: FormState, name: string): Html | undefined {
  return errors[name] ? html`<p class="field-error" id="${name}-error">${errors[name]}</p>` : undefined;
}

export function textField(form: FormState, { name, label, autocomplete, type = "text" }: Field): Html {
  const value = type === "password" ? "" : form.values[name];
  return html`<div class="field">
    <label for="${name}">${label}</label>
    <input type="${type}" value="${value}" autocomplete="${autocomplete}" ${controlAttributes(form, name)}>
    ${errorMessage(form, name)}
  </div>`;
}

export function selectField(form: FormState, { name, label, autocomplete }: Field, choices: string[]): Html {
  const option = (choice: string) =>
    html`<option ${form.values[name] === choice ? "selected" : ""}>${choice}</option>`;
  return html`<div class="field">
    <label for="${name}">${label}</label>
    <select autocomplete="${autocomplete}" ${controlAttributes(form, name)}>
      <option value="">Select…</option>
      ${choices.map(option)}
    </select>
    ${errorMessage(form, name)}
  </div>`;
}

export function checkboxField(form: FormState, { name, label }: Field): Html {
  return html`<div class="field">
    <label class="choice">
      <input type="checkbox" ${form.values[name] ? "checked" : ""} ${controlAttributes(form, name)}>
      ${label}
    </label>
    ${errorMessage(form, name)}
  </div>`;
}
