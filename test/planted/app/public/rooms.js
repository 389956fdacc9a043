import { preference, remember } from "./preferences.js";

const results = document.querySelector("#results");

results.classList.toggle("compact", preference("compact"));

document.querySelector("#compact").addEventListener("click", () => {
  remember("compact", results.classList.toggle("compact"));
});
