// The ways in which a case changes an app from outside. Each says when it has taken effect.

export type Handler = (request: Request) => Response | Promise<Response>;
type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";

export interface Edit {
  /** Names the edit when it has matched nothing. */
  label: string;
  wrap(next: Handler, applied: () => void): Handler;
}

/** A whole path, or a pattern for paths. */
type Paths = string | RegExp;
export const EVERYWHERE = /^/;

function isAt(request: Request, paths: Paths): boolean {
  const { pathname } = new URL(request.url);
  return typeof paths === "string" ? pathname === paths : paths.test(pathname);
}

function onText(paths: Paths, next: Handler, change: (text: string, type: string) => string): Handler {
  return async (request) => {
    const response = await next(request);
    const type = response.headers.get("content-type") ?? "";
    if (!isAt(request, paths) || !/^text\/|json|javascript/.test(type)) return response;
    const { status, headers } = response;
    return new Response(change(await response.text(), type), { status, headers });
  };
}

/** Replaces text in the pages, scripts or styles that the app sends. */
export function rewrite(paths: Paths, from: string | RegExp, to: string): Edit {
  return {
    label: `rewrite ${from}`,
    wrap: (next, applied) =>
      onText(paths, next, (text) => {
        const changed = text.replaceAll(from, to);
        if (changed !== text) applied();
        return changed;
      }),
  };
}

/** Changes nothing. It is the sign that one of the app's own variants is being served. */
export function sends(paths: Paths, sign: string | RegExp): Edit {
  return {
    label: `send ${sign}`,
    wrap: (next, applied) =>
      onText(paths, next, (text) => {
        if (typeof sign === "string" ? text.includes(sign) : sign.test(text)) applied();
        return text;
      }),
  };
}

/** Answers requests in the app's place. */
export function intercept(
  method: Method,
  paths: Paths,
  answer: (request: Request, app: Handler) => Response | Promise<Response>,
): Edit {
  return {
    label: `intercept ${method} ${paths}`,
    wrap: (next, applied) => (request) => {
      if (request.method !== method || !isAt(request, paths)) return next(request);
      applied();
      return answer(request, next);
    },
  };
}

/** Hands a form to the app with another value in one of its fields. */
export const alterField = (paths: Paths, field: string, value: string): Edit =>
  intercept("POST", paths, async (request, app) => {
    const body = new URLSearchParams(await request.text());
    body.set(field, value);
    return app(new Request(request.url, { method: "POST", headers: request.headers, body }));
  });

export const delay = (method: Method, paths: Paths, milliseconds: number): Edit =>
  intercept(method, paths, async (request, app) => {
    await Bun.sleep(milliseconds);
    return app(request);
  });

/** Runs in the page, and tells `address` once there is an element that the rule styles. */
function reportMatch(selector: string, declarations: string[], address: string): void {
  const observer = new MutationObserver(() => {
    if (!document.querySelector(selector) || !declarations.every((each) => CSS.supports(each))) return;
    observer.disconnect();
    navigator.sendBeacon(address);
  });
  observer.observe(document, { subtree: true, childList: true, attributes: true });
}

/** Adds a CSS rule that overrides the app's own. It has taken effect once a browser has matched it. */
export function restyle(paths: Paths, selector: string, style: string): Edit {
  const declarations = style.split("; ");
  const rule = `<style>${selector} { ${declarations.map((each) => `${each} !important`).join("; ")} }</style>`;
  const address = `/matched/${Bun.hash(rule)}`;
  const script = `<script>(${reportMatch})(...${JSON.stringify([selector, declarations, address])})</script>`;
  return {
    label: `restyle ${selector}`,
    wrap(next, applied) {
      const pages = onText(paths, next, (text, type) =>
        type.startsWith("text/html") ? text.replace("</head>", () => `${rule}${script}</head>`) : text,
      );
      return (request) => {
        if (!isAt(request, address)) return pages(request);
        applied();
        return new Response(null, { status: 204 });
      };
    },
  };
}
