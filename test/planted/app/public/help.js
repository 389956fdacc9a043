document.querySelector("#expand").addEventListener("click", () => {
  for (const answer of document.querySelectorAll("details.answer")) answer.open = true;
});

document.querySelector("#desk").addEventListener("click", () => document.querySelector("dialog").showModal());
