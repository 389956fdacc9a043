import { show } from "./view.js";

const terrace = { name: "the roof terrace", seats: 12 };

const FLOORS = {
  ground: ["Ground floor", "Alder, the front desk and the kitchen."],
  first: ["First floor", "Birch, two phone booths and the lockers."],
  second: ["Second floor", `Cedar and ${terrace.name}, which has ${terrace.seats} seats.`],
};

const render = () => show(...FLOORS[location.pathname.split("/")[2] ?? "ground"]);

for (const link of document.querySelectorAll(".tabs a")) {
  link.addEventListener("click", (event) => {
    event.preventDefault();
    history.pushState(null, "", link.href);
    render();
  });
}

addEventListener("popstate", render);
render();
