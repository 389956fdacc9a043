import { createServer } from "node:http";
import { failure } from "./src/layout.js";
import { route } from "./src/routes.js";
import { userOf } from "./src/sessions.js";

async function readForm(request) {
  const chunks = [];
  for await (const chunk of request) chunks.push(chunk);
  return Object.fromEntries(new URLSearchParams(Buffer.concat(chunks).toString()));
}

async function answer(request) {
  try {
    const url = new URL(request.url, "http://127.0.0.1");
    return await route(request.method === "HEAD" ? "GET" : request.method, url.pathname, {
      query: Object.fromEntries(url.searchParams),
      form: await readForm(request),
      cookie: request.headers.cookie,
      user: userOf(request.headers.cookie),
    });
  } catch (error) {
    console.error(error);
    return failure();
  }
}

const server = createServer(async (request, response) => {
  console.log(`${request.method} ${request.url}`);
  const { status = 200, headers, body } = await answer(request);
  response.writeHead(status, headers).end(body);
});

server.listen(Number(process.env.PORT ?? 3000), "127.0.0.1", () => {
  console.log(`Fernhill Rooms is at http://127.0.0.1:${server.address().port}`);
});
