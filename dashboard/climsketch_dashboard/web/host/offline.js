// The host of an exported page: it answers from packets inside the file.
import { InputError } from "../shared/errors.js";
import { mount } from "../explore/main.js";
import { unpack } from "./packet.js";

function bytesOf(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes.buffer;
}

function mountOffline({ packets, ...opening }) {
  async function ask({ kind, method, base, seed, variable, season }) {
    const key = [kind, method, base, seed, variable, season].filter((part) => part !== undefined).join(" ");
    if (!Object.hasOwn(packets, key))
      throw new InputError("This file does not hold the scenario that the link names.");
    return unpack(bytesOf(packets[key]));
  }
  document.body.append(mount({ ...opening, live: false, ask }).root);
}

mountOffline(JSON.parse(document.getElementById("cargo").textContent));
