// An app with sign-up by mail, a second factor, passkeys and a chat. A run starts it, and BUG names what is broken.
import { createHmac, randomInt } from "node:crypto";
import { connect } from "node:net";

const { PORT, SMTP_HOST, SMTP_PORT, BUG } = process.env;
const KEY = Buffer.from("12345678901234567890");
const KEY_ADDRESS = "otpauth://totp/Desk?secret=GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ&period=2";
const page = (body) =>
  new Response(`<!doctype html><title>Desk</title>${body}`, { headers: { "content-type": "text/html" } });

function sendMail(to, subject, body) {
  const message = `From: desk@example.test\r\nTo: ${to}\r\nSubject: ${subject}\r\nContent-Type: text/html\r\n\r\n${body}\r\n.`;
  const lines = ["HELO desk", "MAIL FROM:<desk@example.test>", `RCPT TO:<${to}>`, "DATA", message, "QUIT"];
  const socket = connect(Number(SMTP_PORT), SMTP_HOST);
  socket.on("data", () => (lines.length > 0 ? socket.write(`${lines.shift()}\r\n`) : socket.end()));
}

function totp(step) {
  const counter = Buffer.alloc(8);
  counter.writeBigUInt64BE(BigInt(step));
  const mac = createHmac("sha1", KEY).update(counter).digest();
  return String((mac.readUInt32BE(mac[19] & 15) & 0x7fffffff) % 1e6).padStart(6, "0");
}

const form = (action, label, button) =>
  `<form action=${action} method=post><input name=value aria-label="${label}"><button>${button}</button></form>`;
const usedCodes = new Set();
const chat = [];
let [code, token, address, signCount] = ["", "", "", 0];

function sendCode() {
  [code, token] = [String(randomInt(100_000, 999_999)), crypto.randomUUID()];
  const link = `http://localhost:${PORT}/confirm?a=1&amp;token=${BUG === "link" ? "x" : token}`;
  const body = `<p>Your code is ${code}.</p><a href="${link}">Confirm address</a> <a href="http://localhost:${PORT}/">Home</a> 2030 Desk`;
  // Mail comes a moment after the answer, as it does from a queue.
  setTimeout(() => sendMail(address, "Welcome to Desk", body), 250);
}

const PASSKEYS = `<button onclick="add()">Add a passkey</button><button onclick="use()">Use a passkey</button><p id=out></p><script>
  const challenge = new Uint8Array(16);
  const add = () => navigator.credentials.create({ publicKey: { challenge, rp: { name: 'Desk' }, user: { id: new TextEncoder().encode('ada'), name: 'ada', displayName: 'Ada' },
    pubKeyCredParams: [{ type: 'public-key', alg: -7 }], authenticatorSelection: { residentKey: 'required' } } }).then(() => { out.textContent = 'Passkey added' });
  const use = () => navigator.credentials.get({ publicKey: { challenge } }).then(async ({ response }) => {
    const count = new DataView(response.authenticatorData).getUint32(33);
    out.textContent = await (await fetch('/assert', { method: 'POST', body: count })).text() + ' ' + new TextDecoder().decode(response.userHandle) })</script>`;

const ROUTES = {
  "/": () => page(form("/join", "Email", "Sign up")),
  "/join": ({ value }) => {
    address = value ?? address;
    if (value && BUG !== "mail") sendCode();
    return page(
      `<h1>Check your mail</h1>${form("/code", "Code", "Verify")}<button onclick="fetch('/resend', { method: 'POST' })">Resend</button>`,
    );
  },
  "/resend": () => new Response(String(BUG === "resend" || sendCode())),
  "/code": ({ value }) => page(value === code ? "<h1>Code accepted</h1>" : "<h1>Wrong code</h1>"),
  "/confirm": ({ url }) =>
    page(url.searchParams.get("token") === token ? "<h1>Address confirmed</h1>" : "<h1>Unknown link</h1>"),
  "/factor": () =>
    page(`<p>Key</p><code>${KEY_ADDRESS.replace("&", "&amp;")}</code>${form("/second", "Code", "Verify")}`),
  "/second": ({ value }) => {
    const step = Math.floor(Date.now() / 2000);
    const isRight =
      [0, 1, 2, 3].some((age) => totp(step - age) === value) && !usedCodes.has(value) && BUG !== "totp";
    usedCodes.add(value);
    return page(`<h1>${isRight ? "Signed in" : "Wrong code"}</h1><a href=/factor>Again</a>`);
  },
  "/passkeys": () => page(PASSKEYS),
  "/assert": ({ body }) => {
    const hasGrown = Number(body) > signCount;
    signCount = Number(body);
    return new Response(hasGrown && BUG !== "passkey" ? "Welcome" : "Refused");
  },
  "/chat": () =>
    page(`<input id=who aria-label=Name><button onclick="document.cookie = 'who=' + who.value; greet()">Join</button><p id=me></p><input id=said aria-label=Message>
      <button onclick="fetch('/say', { method: 'POST', body: said.value })">Send</button><ul id=log></ul><script>const greet = () => { me.textContent = 'You are ' + document.cookie.slice(4) }; greet();
      setInterval(async () => { const lines = await (await fetch('/lines')).text(); if (log.innerHTML !== lines) log.innerHTML = lines }, 100)</script>`),
  "/say": ({ body, request }) =>
    new Response(String(BUG === "chat" || chat.push(`${request.headers.get("cookie")?.slice(4)}: ${body}`))),
  "/lines": () => new Response(chat.map((line) => `<li>${line}</li>`).join("")),
};

Bun.serve({
  hostname: "127.0.0.1",
  port: Number(PORT),
  async fetch(request) {
    const [url, body] = [new URL(request.url), await request.text()];
    const value = new URLSearchParams(body).get("value");
    return (
      ROUTES[url.pathname]?.({ request, url, body, value }) ?? new Response("Not found", { status: 404 })
    );
  },
});
