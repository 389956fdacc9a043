import { elementOf, type Handle } from "./registry.ts";

const COLOR = "#d6006c";
let layer: HTMLElement | undefined;

/** Draws each ref on its element, for a screenshot. An empty list takes them away again. */
export function drawLabels(labels: (Handle & { text: string })[]): void {
  layer?.remove();
  if (labels.length === 0) return;
  layer = document.createElement("div");
  layer.popover = "manual";
  layer.style.cssText = "all:initial;position:absolute;left:0;top:0;pointer-events:none";
  const boxes = labels.map((label) => ({ text: label.text, box: elementOf(label)?.getBoundingClientRect() }));
  for (const { text, box } of boxes) {
    if (!box) continue;
    const outline = layer.appendChild(document.createElement("div"));
    const place = `left:${box.left + scrollX}px;top:${box.top + scrollY}px;width:${box.width}px;height:${box.height}px`;
    outline.style.cssText = `all:initial;position:absolute;outline:1.5px solid ${COLOR};${place}`;
    const tag = outline.appendChild(document.createElement("span"));
    const side = box.top + scrollY < 14 ? "top:100%" : "bottom:100%";
    tag.style.cssText = `all:initial;position:absolute;left:-1px;${side};padding:0 2px;font:bold 11px/13px sans-serif;white-space:nowrap;color:#fff;background:${COLOR}`;
    tag.textContent = text;
  }
  document.documentElement.append(layer);
  // Only the top layer shows above an open modal dialog.
  layer.showPopover();
}
