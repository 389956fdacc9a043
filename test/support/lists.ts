export const items = (...names) => names.map((name) => `<li>${name}</li>`).join("");
export const texts = (rows) => rows.map(({ text }) => text).join("");
export const tooMany = (seconds = "0") =>
  new Response("Slow down", { status: 429, headers: { "retry-after": seconds } });
