import { expect, test } from "bun:test";
import { environmentSchema } from "./witness.ts";

test("a time zone is taken only as a browser spells it", () => {
  const isTaken = (timezone) => environmentSchema.safeParse({ timezone }).success;
  const names = ["UTC", "Europe/Berlin", "Asia/Calcutta", "Etc/GMT+2", "US/Pacific"];
  const others = ["utc", "europe/berlin", "Europe/BERLIN", "+02:00", "Berlin", ""];
  expect([...names, ...others].filter(isTaken)).toEqual(names);
});
