import { randomUUID } from "node:crypto";

export const DEMO = { name: "Demo User", email: "demo@example.com", password: "demo-password" };

const sessions = new Map();

const idIn = (cookie = "") => cookie.match(/(?:^|; )fernhill=([\w-]+)/)?.[1];

export const userOf = (cookie) => sessions.get(idIn(cookie));

/** Returns the cookie to set, or nothing if the details are wrong. */
export function logIn(email, password) {
  if (email !== DEMO.email || password !== DEMO.password) return;
  const id = randomUUID();
  sessions.set(id, DEMO);
  return `fernhill=${id}; Path=/; HttpOnly; SameSite=Lax`;
}

export const logOut = (cookie) => sessions.delete(idIn(cookie));
