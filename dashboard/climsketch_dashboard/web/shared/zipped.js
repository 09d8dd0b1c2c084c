// Reads what Python's gzip writes.

/** @param {Uint8Array<ArrayBuffer>} bytes */
export const unzipped = (bytes) => new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
