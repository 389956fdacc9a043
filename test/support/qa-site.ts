/** A page that the audit has nothing against, around `body`. */
export const cleanPage = (body) =>
  `<html lang=en><meta name=viewport content="width=device-width"><title>Site</title><main>${body}</main></html>`;
