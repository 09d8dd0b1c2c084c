// The host of an exported page: it answers from packets inside the file.
import { InputError } from "../shared/errors.js";
import { unzipped } from "../shared/zipped.js";
import { mount } from "../explore/main.js";
import { withResponse } from "../responses/choose.js";
import { bytesOf, pathwayWithId, sketchOfFile } from "./own-scenarios.js";
import { unpack } from "./packet.js";

function mountOffline({ packets, mostYears, ...opening }) {
  async function ask(request) {
    const { kind, method, base, seed, variable, season } = request;
    const key = [kind, method, base, seed, variable, season].filter((part) => part !== undefined).join(" ");
    if (Object.hasOwn(packets, key)) return withResponse(request, unpack(await unzipped(bytesOf(packets[key])).arrayBuffer()));
    if (kind === "parse") return sketchOfFile(await ask({ kind: "kit", method: opening.methods[0] }), request, mostYears);
    if (kind === "pathway" && base.startsWith("~")) return pathwayWithId(await ask({ kind: "kit", method }), base, mostYears);
    throw new InputError("This file does not hold the scenario that the link names.");
  }
  document.body.append(mount({ ...opening, live: false, ask }).root);
}

mountOffline(JSON.parse(document.getElementById("cargo").textContent));
