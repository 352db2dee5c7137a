// The present view as a file of its own, with its title and key: SVG, or PNG.
import { saveFile, svg } from "./dom.js";

const INLINED = [
  "fill",
  "opacity",
  "stroke",
  "stroke-width",
  "stroke-dasharray",
  "stroke-linecap",
  "stroke-linejoin",
  "vector-effect",
  "paint-order",
  "font-weight",
  "font-style",
  "text-anchor",
  "dominant-baseline",
  "unicode-bidi",
];

/** A copy that needs no style sheet. @param {SVGSVGElement} surface */
function selfContained(surface) {
  const copy = /** @type {SVGSVGElement} */ (surface.cloneNode(true));
  const copies = copy.querySelectorAll("*");
  surface.querySelectorAll("*").forEach((element, k) => {
    const style = getComputedStyle(element);
    for (const name of INLINED) {
      const value = style.getPropertyValue(name);
      copies[k].setAttribute(name, value.replace(/^calc\((.*)\)$/, "$1"));
    }
  });
  return [...copy.childNodes];
}

/**
 * The key's parts, set in lines from `top` down.
 * @param {import("./colours.js").KeyPart[]} parts
 * @param {number} width
 * @param {number} top
 */
function keyDrawing(parts, width, top) {
  let [x, y] = [12, top + 10];
  const drawn = parts.flatMap(({ text, colour, bar, isTitle }) => {
    const wanted = bar ? 220 : (isTitle ? 7.4 : 6.8) * text.length + (colour ? 30 : 14);
    if (x > 12 && (x + wanted > width || isTitle)) [x, y] = [12, y + 30];
    const left = (x += wanted) - wanted;
    if (bar) {
      const step = 180 / bar.colours.length;
      const ticks = bar.labels.map((label, k) => {
        const at = { x: left + 15 + 180 * (bar.places?.[k] ?? 0), y: y + 14 };
        return svg("text", { ...at, "text-anchor": "middle" }, label);
      });
      const patches = bar.colours.map((fill, k) =>
        svg("rect", { x: left + 15 + step * k, y: y - 9, width: step + 0.4, height: 10, fill }),
      );
      return [...patches, ...ticks];
    }
    const weight = isTitle ? "bold" : "normal";
    const label = svg("text", { x: left + (colour ? 16 : 0), y, "font-weight": weight }, text);
    const patch = { x: left, y: y - 10, width: 12, height: 12, fill: colour ?? "" };
    return colour ? [svg("rect", patch), label] : [label];
  });
  return { drawn, bottom: y + 24 };
}

/**
 * @param {import("./map.js").MapView} map
 * @param {string} title
 * @param {import("./colours.js").KeyPart[]} key
 * @param {"svg" | "png"} format
 */
export async function saveView({ surface, layer, overlay }, title, key, format) {
  const [width, height] = [surface.clientWidth, surface.clientHeight];
  const style = getComputedStyle(surface);
  const { drawn, bottom } = keyDrawing(key, width, height + 44);
  const picture = svg(
    "svg",
    { width, height: bottom, viewBox: `0 0 ${width} ${bottom}`, "font-family": style.fontFamily },
    svg("rect", { width, height: bottom, fill: style.getPropertyValue("--page").trim() }),
    svg("text", { x: 12, y: 24, "font-size": 17, "font-weight": "bold", fill: style.color }, title),
    svg(
      "svg",
      { y: 36, width, height },
      ...selfContained(surface),
      layer.canvas.asSvg(),
      ...selfContained(overlay),
    ),
    svg("g", { "font-size": 12, fill: style.color }, ...drawn),
  );
  // XML has no way to hold control characters.
  const text = new XMLSerializer()
    .serializeToString(picture)
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ");
  if (format === "svg") return saveFile(new Blob([text], { type: "image/svg+xml" }), "map.svg");
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(text)}`;
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), {
    width: 2 * width,
    height: 2 * bottom,
  });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  canvas.toBlob((blob) => blob && saveFile(blob, "map.png"));
}
