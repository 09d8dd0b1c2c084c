import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as turn } from "node:timers/promises";
import { createFeed } from "../../../../dashboard/climsketch_dashboard/web/diagnostics/feed.js";

function served() {
  /** @type {{request: object, resolve: (answer: {awaited: number}) => void, reject: (error: Error) => void}[]} */
  const asked = [];
  const feed = createFeed((request) => new Promise((resolve, reject) => asked.push({ request, resolve, reject })), () => {});
  return { asked, feed };
}

test("a moving slider is answered on the way, and only its latest place waits", async () => {
  const { asked, feed } = served();
  for (const notch of [1, 2, 3]) feed.want({ notch });
  asked[0].resolve({ awaited: 0 });
  await turn();
  assert.deepEqual([feed.answered, feed.busy()], [{ notch: 1 }, true]);
  asked[1].resolve({ awaited: 0 });
  await turn();
  assert.deepEqual([asked.map(({ request }) => request), feed.busy()], [[{ notch: 1 }, { notch: 3 }], false]);
});

test("a failure is told once, and can be tried again", async () => {
  const { asked, feed } = served();
  feed.want({});
  asked[0].reject(new Error("Lost."));
  await turn();
  assert.deepEqual([feed.problem, feed.busy(), asked.length], ["Lost.", false, 1]);
  feed.retry();
  asked[1].resolve({ awaited: 0 });
  await turn();
  assert.deepEqual([feed.problem, feed.answer], ["", { awaited: 0 }]);
});
