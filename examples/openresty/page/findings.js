// Findings, each under the line or the bytes that it is about.
import { counted, element, quiet } from "./dom.js";
import { spelledBytes, toHex } from "./message.js";

const CONTEXT_ROWS = 2;
const BYTES_PER_ROW = 8;
const MAX_LINE_LENGTH = 2000;

function placeOf({ line, offset, path }) {
  if (path !== undefined) return path;
  return line !== undefined ? `line ${line}` : `byte ${offset}`;
}

// With `goToLine`, a line's number is a button.
function findingItem(finding, goToLine) {
  const place = goToLine && finding.line
    ? element("button", { className: "place", onclick: () => goToLine(finding.line) })
    : element("code", { className: "place" });
  place.append(placeOf(finding));
  return element("li", { className: `finding ${finding.severity}` },
    element("strong", {}, finding.severity), " ", place, " ", finding.message, " ",
    element("small", {}, `${finding.code} · ${finding.ref}`));
}

export const findingList = (findings, goToLine) =>
  element("ul", { className: "findings" }, ...findings.map((one) => findingItem(one, goToLine)));

// A listing has a count of rows, the row of a finding, and the number and content of a row.
function textListing({ text, bytes }) {
  const lines = text.replace(/\r?\n$/, "").split(/\r?\n/);
  const lineAt = (offset) => bytes.subarray(0, offset).filter((byte) => byte === 10).length + 1;
  const clip = (line) =>
    line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)}…` : line;
  return {
    count: lines.length,
    rowOf: ({ line, offset }) => (line ?? lineAt(offset)) - 1,
    numberOf: (row) => row + 1,
    contentOf: (row) => [clip(lines[row])],
  };
}

function byteListing(bytes) {
  return {
    count: Math.ceil(bytes.length / BYTES_PER_ROW),
    rowOf: ({ offset }) => Math.floor(offset / BYTES_PER_ROW),
    numberOf: (row) => row * BYTES_PER_ROW,
    contentOf(row, findings) {
      const start = row * BYTES_PER_ROW;
      const isMeant = (i) => findings.some(({ offset }) => offset === start + i);
      return toHex(bytes.subarray(start, start + BYTES_PER_ROW))
        .flatMap((pair, i) => [isMeant(i) ? element("mark", {}, pair) : pair, " "]);
    },
  };
}

// Only the rows near a finding are shown: a message may have thousands.
function excerpts(listing, findings, goToLine) {
  const byRow = new Map();
  for (const finding of findings) {
    const row = Math.max(0, Math.min(listing.rowOf(finding), listing.count - 1));
    byRow.set(row, [...(byRow.get(row) ?? []), finding]);
  }
  const blocks = [];
  let next = -1;
  for (const centre of [...byRow.keys()].sort((a, b) => a - b)) {
    const first = Math.max(0, centre - CONTEXT_ROWS);
    const end = Math.min(listing.count, centre + CONTEXT_ROWS + 1);
    if (first > next) blocks.push(element("div", { className: "excerpt" }));
    for (let row = Math.max(first, next); row < end; row++) {
      const here = byRow.get(row) ?? [];
      blocks.at(-1).append(element("div", { className: here.length ? "row meant" : "row" },
        element("span", { className: "number" }, String(listing.numberOf(row))),
        element("code", { translate: false }, ...listing.contentOf(row, here))));
      if (here.length) blocks.at(-1).append(findingList(here, goToLine));
    }
    next = end;
  }
  return blocks;
}

export function findingsView({ findings = [] }, message, goToLine) {
  if (findings.length === 0) return [quiet("None.")];
  const byPath = findings.filter(({ path }) => path !== undefined);
  const placed = findings.filter(({ path }) => path === undefined);
  const bytes = message.binary ? message.bytes : spelledBytes(message.text);
  const listing = bytes?.length && placed.every(({ offset }) => offset !== undefined)
    ? byteListing(bytes)
    : textListing(message);
  return [...excerpts(listing, placed, goToLine), ...(byPath.length ? [findingList(byPath)] : [])];
}

export function tally(findings = []) {
  const counts = ["error", "warning"]
    .map((severity) => [findings.filter((one) => one.severity === severity).length, severity])
    .filter(([count]) => count > 0);
  const more = findings.some(({ code }) => code === "more-findings") ? "at least " : "";
  return more + (counts.map((pair) => counted(...pair)).join(" and ") || "no findings");
}
