import { show } from "./view.js";

const wifi = { network: "Fernhill Guest", speed: "200 Mbit/s" };

const TOPICS = {
  "#/arriving": ["Arriving", "Give your booking number at the front desk, and we will show you to the room."],
  "#/wifi": ["Wi-Fi", `Network: ${wifi.network}. Speed: ${wifi.speed}. No password is needed.`],
  "#/leaving": ["Leaving", "Wipe the whiteboard, close the windows and hand in the key."],
};

show(...(TOPICS[location.hash] ?? TOPICS["#/arriving"]));

addEventListener("hashchange", () => {
  // Other hashes, such as the skip link's, leave the topic as it is.
  if (location.hash === "" || location.hash in TOPICS)
    show(...(TOPICS[location.hash] ?? TOPICS["#/arriving"]));
});
