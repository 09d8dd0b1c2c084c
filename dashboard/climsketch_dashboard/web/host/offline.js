// The host of an exported page: it answers from packets inside the file.
import { InputError } from "../shared/errors.js";
import { unzipped } from "../shared/zipped.js";
import { mount } from "../explore/main.js";
import { withResponse } from "../responses/choose.js";
import { bytesOf, pathwayWithId, sketchOfFile } from "./own-scenarios.js";
import { unpack } from "./packet.js";

const lackingWords = (held) =>
  `This file holds the own climate of ${held ? `${held} alone` : "no place"}. For another, choose it in the full dashboard, and save the page again.`;

/** The menus offer only the counts, and the thresholds, whose maps are in the file. */
function withCountsHeld(kit, packets) {
  for (const { name, count } of kit.quantities.filter((each) => each.count)) {
    count.thresholds = count.thresholds.filter((threshold) => `field ${name} annual ${threshold}` in packets);
    if (!count.thresholds.length) kit.offered = kit.offered.filter(([variable]) => variable !== name);
  }
  return kit;
}

function mountOffline({ packets, mostYears, heldPlace, ...opening }) {
  async function ask(request) {
    const { kind, method, base, seed, variable, season, threshold } = request;
    if (kind === "outlook" && String(request.place) !== String(heldPlace)) return { lacking: lackingWords(heldPlace) };
    const key = [kind, method, base, seed, variable, season, threshold].filter((part) => part !== undefined).join(" ");
    if (Object.hasOwn(packets, key)) {
      const packet = withResponse(request, unpack(await unzipped(bytesOf(packets[key])).arrayBuffer()));
      return kind === "kit" ? withCountsHeld(packet, packets) : packet;
    }
    if (kind === "parse") return sketchOfFile(await ask({ kind: "kit", method: opening.methods[0] }), request, mostYears);
    if (kind === "pathway" && base.startsWith("~")) return pathwayWithId(await ask({ kind: "kit", method }), base, mostYears);
    throw new InputError("This file does not hold the scenario that the link names.");
  }
  document.body.append(mount({ ...opening, live: false, ask }).root);
}

mountOffline(JSON.parse(document.getElementById("cargo").textContent));
