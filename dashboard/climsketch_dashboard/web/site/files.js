// Fetches a site's packets. exports/site/folder.py names each by its contents, and zips it.
import { InputError } from "../shared/errors.js";
import { unzipped } from "../shared/zipped.js";

const FOLDER = "climsketch-packets";
const NOT_FETCHED = "A part of this site did not arrive. Check your connection, and try again.";
const MISSING = "A part of this site is missing from its web space. If it is being updated, try again in a minute.";
const RELOADED_FOR = "climsketch-edition";
const KEPT = 64; // packets, which is more than a row of tiles; the browser's own cache has the others

/** @param {string} html */
const editionIn = (html) => html.match(/<meta name="edition" content="(\w+)">/)?.[1];

/** An update removes this page's packets. The address holds the work, so the new page takes it up. */
async function followUpdate() {
  const edition = await fetch(location.href, { cache: "reload" }).then(async (answer) => editionIn(await answer.text()), () => undefined);
  if (!edition || edition === editionIn(document.head.innerHTML)) return;
  try {
    // A cache on the way may go on serving the old page, which would then reload for ever.
    if (sessionStorage.getItem(RELOADED_FOR) === edition) return;
    sessionStorage.setItem(RELOADED_FOR, edition);
  } catch {
    return;
  }
  location.reload();
  await new Promise(() => {});
}

/** @param {string} name @param {RequestCache} cache @returns {Promise<ArrayBuffer | null>} null unless it is there, and whole */
async function bytesOf(name, cache) {
  let zipped;
  try {
    zipped = new Uint8Array(await (await fetch(`${FOLDER}/${name}`, { cache })).arrayBuffer());
  } catch {
    throw new InputError(NOT_FETCHED);
  }
  return unzipped(zipped).arrayBuffer().catch(() => null); // an error page is no zip, whatever its status
}

/** @param {string} name */
async function fetched(name) {
  // What bears a name never changes, so a cached copy is good unless it is of an error or cut short.
  const bytes = (await bytesOf(name, "force-cache")) ?? (await bytesOf(name, "reload"));
  if (bytes) return bytes;
  await followUpdate();
  throw new InputError(MISSING);
}

/**
 * @param {Record<string, string>} names of the packets that have a key. Those packets name the others.
 * @param {(bytes: ArrayBuffer) => any} unpack
 */
export function createFiles(names, unpack) {
  /** @type {Map<string, Promise<any>>} */
  const kept = new Map();

  /** @param {string} name @returns {Promise<any>} */
  function named(name) {
    const packet = kept.get(name) ?? fetched(name).then(unpack);
    kept.delete(name);
    kept.set(name, packet);
    packet.catch(() => kept.delete(name));
    if (kept.size > KEPT) kept.delete([...kept.keys()][0]);
    return packet;
  }

  /** @param {unknown[]} parts of its key, of which those that are undefined or null are left out */
  async function get(...parts) {
    const key = parts.filter((part) => part !== undefined && part !== null).join("/");
    if (!Object.hasOwn(names, key)) throw new InputError("This site does not hold that. It needs the server: `climsketch serve`.");
    return named(names[key]);
  }
  return { get, named };
}

/** @typedef {ReturnType<typeof createFiles>} Files */
