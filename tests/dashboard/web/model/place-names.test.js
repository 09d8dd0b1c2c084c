import assert from "node:assert/strict";
import { test } from "node:test";
import { createFinder } from "../../../../dashboard/climsketch_dashboard/web/model/place-names.js";

const find = createFinder(
  [
    ["Nigeria", "Country"],
    ["Niger", "Country"],
    ["São Paulo", "Brazil"],
    ["Łódź", "Poland"],
    ["Côte d'Ivoire", "Country"],
    ["Mumbai", "India", "Bombay"],
    ["Hyderabad", "India"],
    ["Hyderabad", "Pakistan"],
  ].map(([name, detail, ...aliases]) => ({ key: `${name}, ${detail}`, name, detail, aliases })),
);
const names = (typed) => find(typed).map(({ name }) => name);

test("case, accents and punctuation do not matter", () => {
  assert.deepEqual(["SAO  paulo", "lodz", "cote d’ivoire", "bombay"].flatMap(names), ["São Paulo", "Łódź", "Côte d'Ivoire", "Mumbai"]);
});

test("a whole name comes before a longer one", () => assert.deepEqual(names("niger"), ["Niger", "Nigeria"]));

test("a country tells namesakes apart", () => assert.deepEqual(find("hyderabad, pak").map(({ detail }) => detail), ["Pakistan"]));

test("nothing typed lists all, and nonsense none", () => assert.deepEqual([find("").length, find("xq(").length], [8, 0]));
