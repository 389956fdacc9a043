import { html } from "hono/html";
import type { Product } from "../products.ts";
import type { Html } from "./layout.ts";

const INK = "#2f2a28";
const SLATE = "#514a46";
const CREAM = "#fffaf1";
const CLAY = "#c4623a";
const WOOD = "#a9703f";
const COFFEE = "#5a3420";
const PINE = "#3f6b5e";
const STEEL = "#b9bcbd";

/** Each drawing stands on y = 136, centred in a box of 200 by 160. */
const DRAWINGS: Record<Product["id"], { backdrop: string; shapes: Html }> = {
  "gooseneck-kettle": {
    backdrop: "#efdfc8",
    shapes: html`<path d="M70 124c-32 0-10-52-36-58" fill="none" stroke="${INK}" stroke-width="6"/>
      <path d="M122 72l24-7" stroke="${INK}" stroke-width="6"/>
      <path d="M147 64l15 44" stroke="${WOOD}" stroke-width="12"/>
      <path d="M78 62h44l15 67q1 7-6 7H69q-7 0-6-7z" fill="${INK}"/>
      <path d="M85 73l-9 50" stroke="${SLATE}" stroke-width="5"/>
      <rect x="80" y="56" width="40" height="7" rx="3" fill="${SLATE}"/>
      <rect x="93" y="43" width="14" height="13" rx="4" fill="${WOOD}"/>`,
  },
  "ceramic-dripper": {
    backdrop: "#d5e0d3",
    shapes: html`<path d="M122 90c26-2 26 28 9 31" fill="none" stroke="${CREAM}" stroke-width="5"/>
      <path d="M80 78h40l13 46q3 12-9 12H76q-12 0-9-12z" fill="#f3f7f1"/>
      <path d="M76 106h48l5 19q1 7-6 7H77q-7 0-6-7z" fill="${COFFEE}"/>
      <path d="M100 86q7 11 0 12q-7-1 0-12" fill="${COFFEE}"/>
      <path d="M66 26h68l-8 14H74z" fill="${CREAM}"/>
      <path d="M64 35h72l-23 38H87z" fill="${CLAY}"/>
      <path d="M82 43l11 23m7-23v23m18-23l-11 23" stroke="#dd8a63" stroke-width="3"/>
      <rect x="72" y="72" width="56" height="7" rx="3" fill="#a94e2a"/>`,
  },
  "hand-grinder": {
    backdrop: "#ecd5cb",
    shapes: html`<path d="M100 50V38h24l14-6h12" fill="none" stroke="${SLATE}" stroke-width="4"/>
      <ellipse cx="150" cy="22" rx="9" ry="10" fill="${WOOD}"/>
      <rect x="80" y="50" width="40" height="86" rx="7" fill="${PINE}"/>
      <rect x="78" y="46" width="44" height="9" rx="3" fill="${INK}"/>
      <path d="M88 67v24m8-24v24m8-24v24m8-24v24" stroke="#6b9587" stroke-width="2.5"/>
      <path d="M80 106h40v23q0 7-7 7H87q-7 0-7-7z" fill="${INK}"/>
      <rect x="79" y="102" width="42" height="6" rx="2" fill="#d9b36c"/>`,
  },
  "stoneware-mug": {
    backdrop: "#d6dfe6",
    shapes: html`<path d="M85 56c-9-11 8-15 0-27m20 27c-9-11 8-15 0-27" fill="none" stroke="${CREAM}" stroke-width="4"/>
      <path d="M126 84c32-6 32 38 0 34" fill="none" stroke="#3d5f7d" stroke-width="9"/>
      <path d="M64 72h64v48q0 16-16 16H80q-16 0-16-16z" fill="#d9b991"/>
      <path d="M64 72h64v38q-16 9-32 2t-32 2z" fill="#486f91"/>
      <ellipse cx="96" cy="72" rx="32" ry="7" fill="${CREAM}"/>
      <ellipse cx="96" cy="73" rx="27" ry="4.5" fill="${COFFEE}"/>`,
  },
  "french-press": {
    backdrop: "#dcdfc6",
    shapes: html`<path d="M126 66h14q8 0 8 8v34q0 8-8 8h-14" fill="none" stroke="${INK}" stroke-width="7"/>
      <path d="M66 52h60v78q0 6-6 6H78q-6 0-6-6V62z" fill="#f6f7ee"/>
      <rect x="76" y="84" width="46" height="48" rx="3" fill="${COFFEE}"/>
      <path d="M99 26v56m-21 0h42" stroke="${SLATE}" stroke-width="3"/>
      <path d="M71 53q2-14 28-14t28 14zM71 63h56v6H71zm0 50h56v6H71zm0 17h56v6H71z" fill="${CLAY}"/>
      <circle cx="99" cy="23" r="7" fill="${INK}"/>`,
  },
  "brew-scale": {
    backdrop: "#f0d9bd",
    shapes: html`<path d="M74 72q26-30 52 0z" fill="${COFFEE}"/>
      <path d="M88 67l5-3m6-3l5 1m4 5l5 1" stroke="${WOOD}" stroke-width="3"/>
      <path d="M66 71h68q-3 31-26 31H92q-23 0-26-31z" fill="${CREAM}"/>
      <rect x="50" y="101" width="100" height="8" rx="3" fill="${SLATE}"/>
      <rect x="44" y="107" width="112" height="29" rx="7" fill="${INK}"/>
      <path d="M86 116v11m6 0v-11h7v11zm0-6h7m6 6h.1m5 0v-11h7v11z" fill="none" stroke="#ffd68a" stroke-width="2"/>
      <path d="M60 122h.1m80 0h.1" stroke="${STEEL}" stroke-width="7"/>`,
  },
  "moka-pot": {
    backdrop: "#e2d8e3",
    shapes: html`<path d="M126 53h16q6 0 7 7l3 26" fill="none" stroke="${INK}" stroke-width="8"/>
      <rect x="94" y="25" width="12" height="13" rx="4" fill="${INK}"/>
      <path d="M72 48l28-13 28 13z" fill="#94989a"/>
      <path d="M60 47h69l-9 42H80l-7-26z" fill="${CLAY}"/>
      <path d="M90 47h20l-3 42H93z" fill="#dd8a63"/>
      <path d="M80 96h40l11 40H69z" fill="${STEEL}"/>
      <path d="M93 96h14l4 40H89z" fill="#eceeee"/>
      <rect x="78" y="88" width="44" height="9" rx="2" fill="${SLATE}"/>
      <circle cx="116" cy="109" r="3" fill="#b88a35"/>`,
  },
  "electric-grinder": {
    backdrop: "#cfe0de",
    shapes: html`<path d="M74 26h52l-9 33H83z" fill="#f2f8f6"/>
      <path d="M81 39q19-7 38 0l-5 19H86z" fill="${COFFEE}"/>
      <rect x="71" y="21" width="58" height="7" rx="3" fill="${INK}"/>
      <rect x="80" y="56" width="40" height="9" rx="2" fill="${WOOD}"/>
      <rect x="72" y="63" width="56" height="73" rx="9" fill="${INK}"/>
      <circle cx="100" cy="78" r="7" fill="${CLAY}"/>
      <rect x="81" y="93" width="38" height="36" rx="4" fill="${SLATE}"/>
      <path d="M86 103h28l-3 26H89z" fill="${CREAM}"/>`,
  },
};

function standing(id: Product["id"]): Html {
  return html`<ellipse cx="100" cy="137" rx="54" ry="4" fill="${INK}" opacity="0.13"/> ${DRAWINGS[id].shapes}`;
}

export function productArt({ id }: Product): Html {
  return html`<svg class="art" viewBox="0 0 200 160" preserveAspectRatio="xMidYMid slice" aria-hidden="true">
    <rect width="200" height="160" fill="${DRAWINGS[id].backdrop}"/>
    ${standing(id)}
  </svg>`;
}

export function heroArt(): Html {
  return html`<svg class="hero-art" viewBox="0 0 390 160" aria-hidden="true">
    <path d="M20 150a175 150 0 0 1 350 0z" fill="#e6bf8f"/>
    <rect y="146" width="390" height="14" rx="4" fill="${WOOD}"/>
    <g transform="translate(-7 44) scale(0.75)">${DRAWINGS["stoneware-mug"].shapes}</g>
    <g transform="translate(58 10)">${DRAWINGS["ceramic-dripper"].shapes}</g>
    <g transform="translate(172 10)">${DRAWINGS["gooseneck-kettle"].shapes}</g>
  </svg>`;
}
