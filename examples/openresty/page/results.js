// The service area, the picture and the other formats.
import { byId, counted, element, fill, quiet } from "./dom.js";
import { findingList } from "./findings.js";
import { fromHex } from "./message.js";

const blobUrls = [];

function blobUrl(content, type) {
  blobUrls.push(URL.createObjectURL(new Blob([content], { type })));
  return blobUrls.at(-1);
}

function matchItem({ area, probability }) {
  const name = element("span", { className: "area" }, area);
  if (probability === undefined) return element("li", {}, name, element("span", {}, "by address"));
  return element("li", {}, name,
    element("meter", { max: 100, value: probability, ariaHidden: "true" }),
    element("span", {}, `${probability.toFixed(1)}%`));
}

const routeView = ({ matches, error }) =>
  [matches ? element("ol", {}, ...matches.map(matchItem)) : quiet(`Nowhere: ${error}.`)];

function pictureView({ svg, error }, summary) {
  const alt = "The location, drawn to scale. The text below describes it.";
  return [
    svg ? element("img", { src: blobUrl(svg, "image/svg+xml"), alt }) : quiet(`None: ${error}.`),
    element("pre", { className: "summary" }, summary),
  ];
}

// Browsers offer the clipboard only on HTTPS and on loopback.
async function copy(text, output, outcome) {
  try {
    await navigator.clipboard.writeText(text);
    outcome.textContent = "Copied.";
  } catch {
    output.select();
    output.focus();
    outcome.textContent = "Selected: press Ctrl+C to copy.";
  }
}

function conversionView({ label, file, text, hex, losses = [], error }) {
  const heading = (className, verdict) =>
    element("summary", {}, label, " ", element("span", { className }, verdict));
  if (error) return element("details", {}, heading("verdict", "not possible"), quiet(error));

  const value = text ?? hex;
  const output = element("textarea", {
    value, readOnly: true, spellcheck: false, ariaLabel: hex ? `${label} in hex` : label,
    rows: hex ? 4 : Math.min(10, value.split("\n").length + 1), wrap: hex ? "soft" : "off",
  });
  const outcome = element("span", { className: "quiet", role: "status" });
  const href = blobUrl(text ?? fromHex(hex), "application/octet-stream");
  return element("details", {},
    losses.length
      ? heading("verdict warning", counted(losses.length, "loss", "losses"))
      : heading("verdict good", "no loss"),
    losses.length > 0 && findingList(losses),
    output,
    element("div", { className: "controls" },
      element("button", { ariaLabel: `Copy ${label}`, onclick: () => copy(value, output, outcome) },
        "Copy"),
      element("a", { href, download: file, ariaLabel: `Save ${label}` }, "Save"),
      outcome));
}

// What the report lacks is taken off the page.
export function showResults({ route, picture, summary, conversions }) {
  for (const url of blobUrls.splice(0)) URL.revokeObjectURL(url);
  byId("placeholder").hidden = Boolean(conversions);
  fill("route", route && routeView(route));
  fill("picture", picture && pictureView(picture, summary));
  fill("conversions", conversions?.map(conversionView));
}
