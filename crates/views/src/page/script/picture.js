// Saves the diagram as an SVG file that needs no style sheet.
import { svg } from "./dom.js";
import { download } from "./offer.js";

const SHAPE_STYLES = ["fill", "stroke", "stroke-width", "stroke-dasharray"];
const TEXT_STYLES = ["fill", "font-size", "font-weight", "font-family"];
/** What XML cannot hold, even as a reference. */
const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/**
 * @param {SVGSVGElement} drawing
 * @param {string} name
 */
export function savePicture(drawing, name) {
  const { width, height } = drawing.viewBox.baseVal;
  const copy = /** @type {SVGSVGElement} */ (drawing.cloneNode(true));
  const copies = copy.querySelectorAll("rect, path, circle, text");
  // It is meant for paper and slides, so it is light whatever the page is.
  const { dataset } = document.documentElement;
  const { theme } = dataset;
  dataset.theme = "light";
  drawing.querySelectorAll("rect, path, circle, text").forEach((element, index) => {
    const style = getComputedStyle(element);
    for (const property of element.matches("text") ? TEXT_STYLES : SHAPE_STYLES)
      copies[index].setAttribute(property, style.getPropertyValue(property));
  });
  dataset.theme = theme;
  for (const text of copy.querySelectorAll("text")) text.setAttribute("xml:space", "preserve");
  copy.setAttribute("width", String(Math.ceil(width)));
  copy.setAttribute("height", String(Math.ceil(height)));
  copy.prepend(svg("rect", { width, height, fill: "white" }));
  const xml = new XMLSerializer().serializeToString(copy).replace(NOT_XML, "\ufffd");
  download(name, "image/svg+xml", xml);
}
