// Connects the Explore screen to its Panel component. No other script of that screen knows of Panel.
import { InputError } from "../shared/errors.js";
import { mount } from "../explore/main.js";
import { unpack } from "./packet.js";

const LOST = "The connection to the server was lost. Reload the page: its address holds your work.";

export function render({ model }) {
  const waiting = new Map();
  let lastId = 0;
  let connected = true;

  const ask = (request) =>
    new Promise((resolve, reject) => {
      if (!connected) return reject(new InputError(LOST));
      waiting.set(++lastId, { resolve, reject });
      model.send_msg({ ...request, id: lastId });
    });

  const app = mount({ ...model.opening, live: true, ask, movie: model.get_child("movie") });

  model.on("msg:custom", (message) => {
    if (message.changes) return app.receive(message);
    if (!waiting.has(message.id)) return;
    const { resolve, reject } = waiting.get(message.id);
    waiting.delete(message.id);
    if (message.error) reject(new InputError(message.error));
    else resolve(message.packet && unpack(message.packet));
  });
  model.document.on_event("connection_lost", () => {
    connected = false;
    for (const { reject } of waiting.values()) reject(new InputError(LOST));
    waiting.clear();
  });
  model.document.on_event("client_reconnected", () => (connected = true));
  model.on("remove", app.destroy);
  return app.root;
}
