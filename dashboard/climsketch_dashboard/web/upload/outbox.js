// The chosen files, held until the server has each one whole, so that a cut only delays them.

const AT_ONCE = 2;
const STALLED_MILLISECONDS = 5000;

/**
 * @typedef {{ file: File, variable: string, tried?: string, request?: XMLHttpRequest, movedAt: number }} Held
 * @typedef {{ rows: { file: string, address?: string }[], heard: string }} Snapshot
 *   A row has an address while its file is awaited. `heard` is the last key that was announced.
 */

/**
 * @param {(message: object) => void} send
 * @param {(key: string, fraction: number) => void} onProgress
 */
export function createOutbox(send, onProgress) {
  /** @type {Map<string, Held>} */
  const held = new Map();
  /** @type {Map<string, string>} */
  let addresses = new Map();
  let [count, connected] = [0, false];

  /** @param {[string, Held][]} files */
  function announce(files) {
    for (const variable of new Set(files.map(([, each]) => each.variable))) {
      const alike = files.filter(([, each]) => each.variable === variable);
      send({ do: "add", variable, files: alike.map(([key, { file }]) => [key, file.name, file.size]) });
    }
  }

  /** @param {string} key @param {Held} each @param {string} address */
  function put(key, each, address) {
    const request = new XMLHttpRequest();
    request.upload.onprogress = (event) => {
      each.movedAt = Date.now();
      onProgress(key, event.loaded / event.total);
    };
    request.onloadend = () => {
      if (each.request !== request) return;
      each.request = undefined;
      if (request.status !== 200) send({ do: "failed", key, address });
      sendNext();
    };
    Object.assign(each, { request, tried: address, movedAt: Date.now() });
    request.open("PUT", address);
    request.send(each.file);
  }

  /** @param {Held} each */
  function stop(each) {
    const { request } = each;
    each.request = undefined;
    request?.abort();
  }

  function sendNext() {
    let running = [...held.values()].filter(({ request }) => request).length;
    for (const [key, address] of connected ? addresses : []) {
      const each = held.get(key);
      if (!each || each.request || each.tried === address) continue;
      if (running++ >= AT_ONCE) return;
      put(key, each, address);
    }
  }

  /** @param {Snapshot} snapshot */
  function follow({ rows, heard }) {
    addresses = new Map(rows.flatMap(({ file, address }) => (address ? [[file, address]] : [])));
    const listed = new Set(rows.map((row) => row.file));
    for (const [key, each] of held) {
      const address = addresses.get(key);
      if (address ? address !== each.tried : !listed.has(key)) stop(each);
      if (!address && Number(key) <= Number(heard)) held.delete(key);
    }
    sendNext();
  }

  return {
    follow,
    /** @param {File[]} files @param {string} variable */
    add(files, variable) {
      /** @type {[string, Held][]} */
      const keyed = files.map((file) => [String(++count), { file, variable, movedAt: 0 }]);
      for (const [key, each] of keyed) held.set(key, each);
      announce(keyed);
    },
    disconnect: () => void (connected = false),
    /** Say again what the server may have missed. @param {Snapshot} snapshot */
    connect(snapshot) {
      connected = true;
      follow(snapshot);
      for (const [key, each] of held) {
        if (Date.now() - each.movedAt > STALLED_MILLISECONDS) stop(each);
        if (!each.request && each.tried && each.tried === addresses.get(key)) send({ do: "failed", key, address: each.tried });
      }
      announce([...held].filter(([key]) => !addresses.has(key)));
      sendNext();
    },
  };
}
