import { definers } from "../../../../src/driver/kit/row.ts";
import type { Call } from "../call/call.ts";

export const { define, defineGesture } = definers<Call>();
