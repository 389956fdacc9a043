// Runs in the browser. It finds elements by data attributes because the redesign renames classes and ids.

interface Reply {
  message: string;
  count?: number;
}

let latestRequest = 0;

function show(selector: string, text: string): void {
  document.querySelector(selector)?.replaceChildren(text);
}

async function send(productId: string | undefined): Promise<Reply> {
  try {
    const response = await fetch("/api/cart", {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify({ productId }),
      keepalive: true,
    });
    return await response.json();
  } catch {
    return { message: "The shop did not answer. Try again." };
  }
}

for (const form of document.querySelectorAll<HTMLFormElement>("form[data-product]")) {
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const request = ++latestRequest;
    const { message, count } = await send(form.dataset.product);
    // After quick clicks, a slow earlier reply must not put back an older count.
    if (request !== latestRequest) return;
    show("[data-cart-status]", message);
    if (count !== undefined) show("[data-cart-count]", `${count} ${count === 1 ? "item" : "items"}`);
  });
}

export {};
