// A message is { bytes, text, binary }: what the gateway gets, and what the user sees of it.

export const toHex = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0"));

export const fromHex = (digits) =>
  Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));

// The bytes that a text spells, in the ways that pidflo takes hex.
export function spelledBytes(text) {
  const digits = text.replace(/\\x|\b0x/gi, " ");
  if (/[^\da-f\s:;,."'{}[\]-]/i.test(digits)) return null;
  return fromHex(digits.match(/[\da-f]+/gi)?.map((run) => run.padStart(2, "0")).join("") ?? "");
}

export const fromText = (text) => ({ bytes: new TextEncoder().encode(text), text });

// UTF-16 shows by its byte-order mark, or by the NULs among its first characters.
function encodingOf(bytes) {
  const start = toHex(bytes.subarray(0, 8)).join("");
  if (/^fffe|^([2-7].00){4}/.test(start)) return "utf-16le";
  return /^feff|^(00[2-7].){4}/.test(start) ? "utf-16be" : "utf-8";
}

export function fromFile(bytes) {
  let text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  if (text.includes("\ufffd") && text.includes("</")) {
    text = new TextDecoder("latin1").decode(bytes);
  }
  if (!/[\0-\x08\x0e-\x1f\ufffd]/.test(text)) return { bytes, text };
  return { bytes, text: toHex(bytes).join(" ").replace(/(.{47}) /g, "$1\n"), binary: true };
}
