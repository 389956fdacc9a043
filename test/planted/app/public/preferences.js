const DEFAULTS = { compact: false };

export function preference(name) {
  if (!(name in DEFAULTS)) console.warn(`Unknown preference "${name}"; it is treated as off.`);
  return JSON.parse(sessionStorage.getItem(name)) ?? DEFAULTS[name] ?? false;
}

export const remember = (name, value) => sessionStorage.setItem(name, JSON.stringify(value));
