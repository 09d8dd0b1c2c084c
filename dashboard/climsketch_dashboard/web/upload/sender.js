const AT_ONCE = 2;

/** Holds the chosen files until the server gives each an address, then sends them in turn. */
export function createSender(send, onProgress) {
  const waiting = new Map();
  const running = new Map();
  let addresses = new Map();
  let count = Date.now();

  function add(files, variable) {
    const keyed = files.map((file) => [String(++count), file]);
    keyed.forEach(([key, file]) => waiting.set(key, file));
    if (keyed.length) send({ do: "add", variable, files: keyed.map(([key, file]) => [key, file.name, file.size]) });
  }

  function sendNext() {
    for (const [key, address] of addresses) {
      if (running.size >= AT_ONCE) return;
      if (!waiting.has(key)) continue;
      const request = new XMLHttpRequest();
      request.upload.onprogress = (event) => onProgress(key, event.loaded / event.total);
      request.onloadend = () => {
        running.delete(key);
        if (request.status !== 200) send({ do: "failed", key });
        sendNext();
      };
      request.open("PUT", address);
      request.send(waiting.get(key));
      waiting.delete(key);
      running.set(key, request);
    }
  }

  function sendAll(rows) {
    const listed = new Set(rows.map((row) => row.file));
    const removed = [...running].filter(([key]) => !listed.has(key));
    addresses = new Map(rows.filter((row) => row.address).map((row) => [row.file, row.address]));
    for (const [, request] of removed) request.abort();
    sendNext();
  }

  return { add, sendAll };
}

/** The files that were dropped, with folders opened. Hidden files are left out. */
export async function droppedFiles(transfer) {
  async function within(entry) {
    if (entry.name.startsWith(".")) return [];
    if (entry.isFile) return [await new Promise((resolve, reject) => entry.file(resolve, reject))];
    const reader = entry.createReader();
    const files = [];
    for (;;) {
      const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
      if (!batch.length) return files;
      for (const child of batch) files.push(...(await within(child)));
    }
  }
  const found = [...transfer.items].filter((item) => item.kind === "file").map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? within(entry) : [item.getAsFile()];
  });
  return (await Promise.all(found)).flat();
}
