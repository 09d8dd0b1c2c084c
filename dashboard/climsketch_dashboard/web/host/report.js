// The report's entry: its figures are a packet inside the file, gzipped and in base 64.
import { drawReport } from "../diagnostics/report.js";
import { unpack } from "./packet.js";

const text = atob(document.getElementById("report")?.textContent ?? "");
const zipped = new Blob([Uint8Array.from(text, (character) => character.charCodeAt(0))]);
const packet = new Response(zipped.stream().pipeThrough(new DecompressionStream("gzip")));
drawReport(unpack(await packet.arrayBuffer()));
