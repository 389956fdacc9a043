document.querySelector("#print").addEventListener("click", () => window.print());

for (const element of document.querySelectorAll("[data-distance]")) {
  try {
    const format = new Intl.NumberFormat("en-IE", { style: "unit", unit: element.dataset.unit });
    element.textContent = format.format(element.dataset.distance);
  } catch (error) {
    console.error(`Could not format a distance: ${error.message}`);
  }
}
