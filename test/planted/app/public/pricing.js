const euros = new Intl.NumberFormat("en-IE", { style: "currency", currency: "EUR" });
const button = document.querySelector("#vat");

button.addEventListener("click", () => {
  const withVat = button.getAttribute("aria-pressed") === "false";
  for (const price of document.querySelectorAll("[data-cents]")) {
    price.textContent = euros.format((price.dataset.cents * (withVat ? 1.2 : 1)) / 100);
  }
  button.setAttribute("aria-pressed", String(withVat));
});
