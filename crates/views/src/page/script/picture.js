// Saves the diagram as an SVG file that needs no style sheet.
import { download, svg } from "./dom.js";

const SHAPE_STYLES = ["fill", "stroke", "stroke-width", "stroke-dasharray"];
const TEXT_STYLES = ["fill", "font-size", "font-weight", "font-family"];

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
  copy.setAttribute("width", String(Math.ceil(width)));
  copy.setAttribute("height", String(Math.ceil(height)));
  copy.prepend(svg("rect", { width, height, fill: "white" }));
  download(name, "image/svg+xml", new XMLSerializer().serializeToString(copy));
}
