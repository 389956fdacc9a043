import { element } from "./view.js";

const list = document.querySelector("#free");
const response = await fetch("/api/availability");

if (response.ok) {
  const rooms = await response.json();
  list.append(...rooms.map((room) => element("li", `${room.name}: ${room.hours} of 10`)));
} else {
  list.append(element("li", "Please ask at the front desk."));
}
