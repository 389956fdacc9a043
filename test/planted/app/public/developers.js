const outcome = document.querySelector("#copied");

document.querySelector("#copy").addEventListener("click", async () => {
  try {
    await navigator.clipboard.writeText(document.querySelector("#sample").textContent);
  } catch {
    outcome.textContent = "Select the sample and copy it by hand.";
  }
});
