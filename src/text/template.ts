import { Eta } from "eta";

/** An Eta for prose: by default it would escape HTML and eat the newline after each tag. */
export const proseEngine = (views?: string): Eta => new Eta({ autoEscape: false, autoTrim: false, views });
