// The keys that only describe, and so may be passed over.
import { z } from "zod";
import { isRecord } from "../../../src/driver/json.ts";

export const holdsSteps = (value: unknown): boolean =>
  typeof value === "object" &&
  value !== null &&
  ((isRecord(value) && "action" in value) || Object.values(value).some(holdsSteps));

const remark = z
  .unknown()
  .refine((value) => !holdsSteps(value), "is only for the reader, so the steps in it would not be run.")
  .optional();

/** Among what is expected only these may stand, since `author: Ada` there may be meant as a check. */
export const proseKeys = {
  description: remark,
  rationale: remark,
  note: remark,
  notes: remark,
  comment: remark,
  comments: remark,
};

export const remarkKeys = {
  ...proseKeys,
  purpose: remark,
  author: remark,
  priority: remark,
  tags: remark,
  metadata: remark,
};
