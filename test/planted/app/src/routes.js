import { file, image } from "./assets.js";
import { json, notFound, redirect } from "./layout.js";
import * as account from "./pages/account.js";
import * as booking from "./pages/booking.js";
import * as contact from "./pages/contact.js";
import * as help from "./pages/help.js";
import * as news from "./pages/news.js";
import * as pricing from "./pages/pricing.js";
import * as rooms from "./pages/rooms.js";
import * as venue from "./pages/venue.js";

const members = (handler) => (request) => (request.user ? handler(request) : redirect("/login"));

const ROUTES = Object.entries({
  "GET /": venue.home,
  "GET /about": venue.about,
  "GET /directions": venue.directions,
  "GET /guide": venue.guide,
  "GET /floors": venue.floors,
  "GET /floors/:floor": venue.floors,
  "GET /rooms": rooms.list,
  "GET /rooms/:id": rooms.show,
  "GET /availability": rooms.availability,
  "GET /usage": rooms.usage,
  "GET /book": booking.start,
  "POST /book": booking.create,
  "GET /booked/:token": booking.confirmation,
  "GET /pricing": pricing.rates,
  "GET /prices": () => redirect("/pricing"),
  "GET /rates.csv": pricing.csv,
  "GET /split": pricing.split,
  "GET /news": news.list,
  "GET /news/:slug": news.show,
  "GET /help": help.index,
  "GET /help/:slug": help.article,
  "GET /terms": help.terms,
  "GET /developers": help.developers,
  "GET /contact": contact.start,
  "POST /contact": contact.send,
  "GET /newsletter": contact.newsletter,
  "POST /newsletter": contact.subscribe,
  "GET /login": account.login,
  "POST /login": account.enter,
  "GET /logout": account.leave,
  "GET /account": members(account.overview),
  "GET /account/invoices": members(account.invoices),
  "GET /account/bookings/:number/delete": members(account.remove),
  "GET /api/availability": rooms.freeHours,
  "GET /api/event": news.event,
  "GET /health": () => json({ ok: true }),
  "GET /static/:name": file,
  "GET /images/:name": image,
  "GET /favicon.ico": () => image({ name: "logo.svg" }),
}).map(([key, handler]) => ({
  pattern: new RegExp(`^${key.replaceAll(".", "\\.").replace(/:(\w+)/g, "(?<$1>[^/]+)")}$`),
  handler,
}));

export function route(method, path, request) {
  for (const { pattern, handler } of ROUTES) {
    const match = pattern.exec(`${method} ${path}`);
    if (match) return handler({ ...request, ...match.groups });
  }
  return notFound();
}
