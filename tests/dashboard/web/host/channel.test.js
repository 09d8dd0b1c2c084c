import assert from "node:assert/strict";
import { test } from "node:test";
import { createChannel } from "../../../../dashboard/climsketch_dashboard/web/host/channel.js";

function connected() {
  const seen = { sent: [], silences: 0 };
  const channel = createChannel(() => (seen.silences++, channel.close()));
  const open = () => channel.open((message) => seen.sent.push(message));
  const wait = (seconds) => Array.from({ length: seconds }, channel.tick);
  open();
  return { channel, seen, open, wait };
}

test("a request in flight is asked again, after the latest choices", async () => {
  const { channel, seen, open, wait } = connected();
  const answer = channel.ask({ kind: "netcdf" });
  channel.close();
  await channel.ask({ kind: "report", seed: 1 });
  await channel.ask({ kind: "report", seed: 2 });
  wait(2);
  assert.equal(open(), false);
  assert.deepEqual(
    seen.sent.map(({ kind, seed }) => seed ?? kind),
    ["netcdf", 2, "netcdf"],
  );
  channel.hear({ id: seen.sent[2].id, error: "Too large" });
  await assert.rejects(answer, /Too large/);
});

test("a request that breaks the line each time is given up", async () => {
  const { channel, seen, open } = connected();
  const answer = channel.ask({ kind: "export" });
  for (let round = 0; round < 10; round++) {
    channel.close();
    channel.close(); // an attempt to reconnect that fails
    open();
  }
  await assert.rejects(answer, /broke each time/);
  assert.equal(seen.sent.length, 3);
});

test("in a long outage a packet is refused, and a statistical view waits", async () => {
  const { channel, seen, open, wait } = connected();
  channel.close();
  const kit = channel.ask({ kind: "kit" });
  channel.ask({ kind: "board" });
  wait(600);
  await assert.rejects(kit, /needs the server/);
  assert.equal(open(), true);
  assert.deepEqual(
    seen.sent.map(({ kind }) => kind),
    ["board"],
  );
});

test("an idle line, and a slow job on a line that answers, are left alone", () => {
  const { channel, seen, wait } = connected();
  wait(600);
  assert.deepEqual(seen.sent, []);
  channel.ask({ kind: "netcdf" });
  for (let round = 0; round < 100; round++) {
    wait(6);
    assert.equal(seen.sent.at(-1).kind, "hello");
    channel.hear({ id: seen.sent.at(-1).id });
  }
  assert.equal(seen.silences, 0);
});

test("a silent line is dropped, and the next is given longer", () => {
  const { channel, seen, open, wait } = connected();
  channel.ask({ kind: "board" });
  wait(20);
  assert.equal(seen.silences, 1);
  open();
  wait(39);
  assert.equal(seen.silences, 1);
  wait(1);
  assert.equal(seen.silences, 2);
});
