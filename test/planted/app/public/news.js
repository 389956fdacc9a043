import { element } from "./view.js";

const response = await fetch("/api/event");
const { title, text } = await response.json();

const poster = document.createElement("div");
poster.className = "poster";
poster.append(element("h2", title), element("p", text));
document.querySelector("#event").append(poster);
