/** The caller's environment variables that the daemon heeds. Each call brings its own. */
export const SETTINGS = [
  "PROOFRUN_CHROMIUM",
  "PROOFRUN_BROWSER",
  "PROOFRUN_BROWSER_ENDPOINT",
  "PROOFRUN_HEADED",
  "PROOFRUN_ALLOWED_ORIGINS",
  "PROOFRUN_ALLOWED_PATHS",
  "DISPLAY",
  "WAYLAND_DISPLAY",
  "XAUTHORITY",
  "TMPDIR",
] as const;

export type Settings = Partial<Record<(typeof SETTINGS)[number], string>>;

export function settingsIn(environment: Record<string, string | undefined>): Settings {
  return Object.fromEntries(
    SETTINGS.flatMap((name) => (environment[name] ? [[name, environment[name]]] : [])),
  );
}
