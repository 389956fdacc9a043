// What `browse help TOPIC` says beside the commands of a group. A proof's agent can read nothing else on demand.

export const NOTES: Record<string, string> = {
  Act: `fill also sets a code editor and a slider, and select a list that the page draws itself.
Write shortcuts as ctrl+a or cmd+a: they are recorded so as to replay on any system.
A target may go by its place: 'first row in table', '3rd row in table', 'last row in table'.
In any text, \${today}, \${today+3} and \${today-1m:DD.MM.YYYY} are dates (units d, w, m, y; formats of
YYYY, MM, MMM, MMMM, DD, D and dddd, or short, medium, long, full).`,
  Gestures: `To place something on a canvas: drag @e4 @e9 --to-position 300,120. To wire two ports, drag one
onto the other. To draw or select an area: drag @e9 --position 20,20 --by 200,100.`,
  Checks: "For the n-th row: expect text Kettle --in '3rd row in table'.",
  Effects:
    "expect download and expect request look only at what the actions since an earlier check have done.",
  States: "For a state that only a class shows: expect attribute @e4 class active.",
  "People and mail": `Everyone keeps their login and page, also in the suites that need this one, which start as main.
A code by mail: mail capture code --to ADDRESS, then fill @e3 --var code.
A second factor: capture key @e7 (or name a secret), totp code --var key, then fill @e3 --var code.
A passkey: setting passkeys true, before the page asks for one. The app must be on localhost or a name.`,
  "Settings and time": `Settings: locale de-DE, timezone Europe/Berlin, geolocation 52.52,13.40, permissions notifications,
reduced_motion true, passkeys true, ignore_https_errors true, ca FILE, client_certificate FILE, client_key FILE,
client_passphrase, basic_auth USER --var PASSWORD, headers NAME --var TOKEN, proxy URL, proxy_bypass HOSTS.`,
};
