// Packets from the host, asked for when first needed and then kept.

const KEPT_OF_A_KIND = 6;

export function createLibrary(ask, { onArrival, onFailure }) {
  const [shelves, needed] = [new Map(), new Set()];
  const library = {
    missing: false,

    /** The answer to `request`, or undefined while it is on its way. */
    get(request) {
      if (!shelves.has(request.kind)) shelves.set(request.kind, new Map());
      const [shelf, key] = [shelves.get(request.kind), JSON.stringify(request)];
      const entry = shelf.get(key) ?? send(request);
      shelf.delete(key);
      shelf.set(key, entry);
      if (!needed.size) queueMicrotask(tidy);
      needed.add(entry);
      library.missing ||= !entry.value;
      return entry.value;
    },

    /** Let requests that failed be made again. */
    forgive() {
      for (const shelf of shelves.values()) {
        for (const [key, entry] of shelf) if (entry.failed) shelf.delete(key);
      }
    },

    clear: () => shelves.clear(),
  };

  /** What the scene just made needs is kept however much it is, or it would never all be here. */
  function tidy() {
    for (const shelf of shelves.values()) {
      for (const [key, entry] of shelf) if (shelf.size > KEPT_OF_A_KIND && !needed.has(entry)) shelf.delete(key);
    }
    needed.clear();
  }

  function send(request) {
    const entry = {};
    ask(request).then(
      (value) => onArrival((entry.value = value)),
      (error) => onFailure((entry.failed = error)),
    );
    return entry;
  }
  return library;
}
