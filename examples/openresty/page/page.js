// Takes a message from the user, and asks the gateway about it.
import { byId, fill } from "./dom.js";
import { findingsView, tally } from "./findings.js";
import { fromFile, fromText } from "./message.js";
import { showResults } from "./results.js";

const form = byId("form");
const box = byId("message");
const maxSize = Number(form.dataset.maxSize);

// A text box changes line ends and encodings, which SIP's Content-Length and XML's declaration
// would not survive. So what was pasted or dropped is sent as it came, until it is edited.
let original = null;
// Counts the user's actions, so that a slow answer cannot replace a later one.
let turn = 0;

function say(text, tone = "") {
  Object.assign(byId("status"), { textContent: text, className: tone });
}

function refuse(text) {
  turn++;
  fill("findings");
  showResults({});
  say(text, "error");
}

const refuseSize = () => refuse(`The message is over the limit of ${maxSize / 1024} KiB.`);

function goToLine(line) {
  const lines = box.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, 0);
  box.focus();
  box.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  box.scrollTop = (box.scrollHeight * line) / lines.length - box.clientHeight / 2;
}

function show(report, message) {
  const { error, findings, route, kind, expired } = report;
  byId("results").classList.remove("stale");
  fill("findings", error && !findings ? [] : findingsView(report, message, goToLine));
  showResults(report);
  if (error) {
    const unknown = findings?.some(({ code }) => code === "format-unknown");
    say(`Refused: ${error}.${unknown ? " Name its format under “Read as”." : ""}`, "error");
  } else {
    const sentences = [
      `Read with ${tally(findings)}.`,
      kind ? `It is a ${kind}, and holds no location.`
        : `Routes to ${route.matches?.[0].area ?? "no area"}.`,
      expired && "It has expired, so the gateway would refuse to route or convert it.",
    ];
    say(sentences.filter(Boolean).join(" "), findings || expired ? "warning" : "good");
  }
}

async function inspect() {
  const message = original ?? fromText(box.value);
  if (message.bytes.length === 0) return refuse("There is no message yet.");
  if (message.bytes.length > maxSize) return refuseSize();
  const format = byId("format").value;
  const mine = ++turn;
  say("Inspecting…");
  const url = format ? `inspect?format=${format}` : "inspect";
  const report = await fetch(url, { method: "POST", body: message.bytes })
    .then((response) => response.json())
    .catch(() => null);
  if (mine !== turn) return;
  if (report) show(report, message);
  else refuse("The gateway gave no answer.");
}

function take(message) {
  original = message;
  box.value = message.text;
  inspect();
}

// `source` is a File or a Response.
async function takeBytes(source) {
  if (source.size > maxSize) return refuseSize();
  const mine = ++turn;
  const buffer = await source.arrayBuffer().catch(() => null);
  if (mine !== turn) return;
  if (buffer) take(fromFile(new Uint8Array(buffer)));
  else refuse("That file cannot be read.");
}

function takeTransfer(event, transfer) {
  event.preventDefault();
  if (transfer.files.length > 1) refuse("One file at a time, please.");
  else if (transfer.files.length === 1) takeBytes(transfer.files[0]);
  else take(fromText(transfer.getData("text/plain")));
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  inspect();
});
box.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
});
box.addEventListener("input", () => {
  original = null;
  if (turn === 0) return;
  turn++;
  if (byId("status").className !== "edited") say("Edited, and not yet inspected.", "edited");
  byId("results").classList.add("stale");
});
box.addEventListener("paste", (event) => {
  const replacesAll = box.selectionEnd - box.selectionStart === box.value.length;
  if (replacesAll) takeTransfer(event, event.clipboardData);
});

byId("format").addEventListener("change", () => box.value && inspect());
byId("open").addEventListener("click", () => byId("file").click());
byId("file").addEventListener("change", ({ target }) => {
  if (target.files[0]) takeBytes(target.files[0]);
  target.value = ""; // The same file may be chosen again.
});
byId("example").addEventListener("click", () => {
  byId("format").value = "";
  fetch("example.xml").then(takeBytes, () => refuse("The gateway gave no answer."));
});

// Text that is dragged within the page is an edit, not a new message.
let dragsOwnText = false;
document.addEventListener("dragstart", () => (dragsOwnText = true));
document.addEventListener("dragend", () => (dragsOwnText = false));
document.addEventListener("dragover", (event) => {
  if (dragsOwnText) return;
  event.preventDefault();
  form.classList.add("dropping");
});
document.addEventListener("dragleave", () => form.classList.remove("dropping"));
document.addEventListener("drop", (event) => {
  form.classList.remove("dropping");
  if (!dragsOwnText) takeTransfer(event, event.dataTransfer);
});
