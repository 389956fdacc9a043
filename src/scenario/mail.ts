// The scenario's `mail`: a catcher that the run starts, or a Mailpit that is running already.
import { z } from "zod";
import { whole } from "./settings.ts";

export const MAIL_VARIABLES = ["smtp_host", "smtp_port", "mail_url"];

const HOW = "takes true, { port: 1025 } or { mailpit: http://localhost:8025 }";

export const mailSchema = z.preprocess(
  (value) => (value === "true" ? {} : value === "false" || value === null ? undefined : value),
  z
    .strictObject(
      {
        /** Where the catcher takes mail, for an app that is not told by the run. By default, any free port. */
        port: whole(1, 65535).optional(),
        mailpit: z
          .string()
          .regex(/^https?:\/\/./, "is not an address. Write it in full, as http://localhost:8025")
          .optional(),
      },
      { error: ({ code }) => (code === "invalid_type" ? HOW : undefined) },
    )
    .refine(({ port, mailpit }) => port === undefined || mailpit === undefined, HOW)
    .meta({ orLong: { type: "boolean" } })
    .optional(),
);
