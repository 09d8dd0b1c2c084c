// The places that a typed name means, or may have meant. Python's spatial/search.py does the same.
import { memo } from "../shared/tools.js";
import { editsBetween, folded, wordsOf } from "./spelling.js";

const LONGEST_NAME = 120;
/** A town's other names include old and obscure ones, so they count for this share of its people. */
const ALIAS_SHARE = 0.05;
const KIND_WORDS = {
  state: ["state", "province", "region", "county", "prefecture"],
  town: ["city", "town"],
  country: ["country"],
  continent: ["continent"],
  region: ["region"],
};

/**
 * Orders numbers by a list of measures, smallest first.
 * @param {Iterable<number>} numbers
 * @param {(number: number) => number[]} measures
 */
function sortedBy(numbers, measures) {
  const rows = [...numbers].map((number) => [...measures(number), number]);
  rows.sort((a, b) => {
    const first = a.findIndex((value, i) => value !== b[i]);
    return a[first] < b[first] ? -1 : 1;
  });
  return rows.map((row) => row[row.length - 1]);
}

/**
 * Answers are places' numbers, best first.
 * @param {import("./gazetteer.js").Gazetteer} places
 */
function createSearch(places) {
  const words = places.names.map(wordsOf);
  const own = words.map((each) => each.join(""));
  const otherNames = (/** @type {number} */ number) => (places.aliases[number] ? places.aliases[number].split(" ") : []);
  /** @type {Map<string, number[]>} */
  const named = new Map();
  own.forEach((name, number) => {
    for (const each of [name, ...otherNames(number)]) named.set(each, [...(named.get(each) ?? []), number]);
  });
  const isLarge = (/** @type {number} */ number) => ["country", "continent"].includes(places.kind(number));
  const wellKnown = new Set([
    ...[...places.areas.keys()].filter(isLarge),
    ...[...places.settled.values()].filter((number) => number >= places.firstTown),
  ]);
  const prominence = (/** @type {number} */ number) => [Number(!wellKnown.has(number)), -places.people[number]];

  /** Own names, and those other names that are in common use. */
  const wholeNames = [
    ...own.map((name, number) => ({ name, number })),
    ...places.areas.flatMap((_, number) => otherNames(number).map((name) => ({ name, number }))),
    ...[...places.settled].filter(([name]) => named.has(name)).map(([name, number]) => ({ name, number })),
  ];
  /** Those, and each own name from each of its later words on. */
  const tails = wholeNames.concat(
    words.flatMap((each, number) => each.slice(1).map((_, i) => ({ name: each.slice(i + 1).join(""), number }))),
  );

  /**
   * Whether `rest` is made of the place's kind, mark, states and country, in that order.
   * @param {number} number
   * @param {string} rest
   * @param {boolean} unfinished
   */
  function fits(number, rest, unfinished) {
    if (!rest) return true;
    const around = places.around(number).map((area) => [own[area], ...otherNames(area), places.areas[area].code ?? ""]);
    const left = new Set([rest]);
    for (const names of [[...KIND_WORDS[places.kind(number)], folded(places.mark(number))], ...around]) {
      for (const part of [...left]) {
        if (unfinished && names.some((name) => name.startsWith(part))) return true;
        for (const name of names) if (part.startsWith(name)) left.add(part.slice(name.length));
      }
    }
    return left.has("");
  }

  /**
   * @param {string} name
   * @param {number[]} numbers
   */
  function ranked(name, numbers) {
    const first = places.settled.get(name);
    const weights = new Map(
      numbers.map((number) => {
        const byAlias = places.kind(number) === "town" && own[number] !== name;
        return [number, number === first || isLarge(number) ? Infinity : places.people[number] * (byAlias ? ALIAS_SHARE : 1)];
      }),
    );
    const weight = (/** @type {number} */ number) => weights.get(number) ?? 0;
    // "Porto" is the town before it is the district that is named after the town.
    for (const town of numbers.filter((number) => places.kind(number) === "town")) {
      for (const state of places.around(town).slice(0, -1)) {
        if (!(weight(state) > 0 && weight(state) < Infinity)) continue;
        weights.set(town, Math.max(weight(town), weight(state)));
        weights.set(state, Math.min(places.people[town] * ALIAS_SHARE, weight(town) / 2));
      }
    }
    return sortedBy(weights.keys(), (number) => [Number(number !== first), -weight(number)]);
  }

  /**
   * @param {string[]} typed
   * @param {boolean} unfinished
   */
  function qualified(typed, unfinished) {
    return typed.flatMap((_, dropped) => {
      const split = typed.length - dropped;
      const [name, rest] = [typed.slice(0, split).join(""), typed.slice(split).join("")];
      return ranked(name, (named.get(name) ?? []).filter((number) => fits(number, rest, unfinished)));
    });
  }

  /**
   * The places that have this very name, with any of their states and country after it.
   * @param {string} text
   * @returns {number[]}
   */
  function meanings(text) {
    const typed = wordsOf(text.slice(0, LONGEST_NAME));
    const [found, whole] = [qualified(typed, false), typed.join("")];
    const certain = places.settled.get(whole) ?? found.find((number) => folded(places.title(number)) === whole);
    if (certain !== undefined) found.unshift(certain);
    return !found.length && typed[0] === "the" ? meanings(typed.slice(1).join(" ")) : [...new Set(found)];
  }

  /**
   * A whole word counts before the start of one, if it names a country: "Korea".
   * @param {string} start
   */
  function completions(start) {
    const numbers = new Set(tails.filter(({ name }) => start && name.startsWith(start)).map(({ number }) => number));
    return sortedBy(numbers, (number) => {
      const isWordOfCountry = places.kind(number) === "country" && words[number].includes(start);
      return [isWordOfCountry ? 0 : own[number].startsWith(start) ? 1 : 2, ...prominence(number)];
    });
  }

  /** @param {string} typed */
  function likeSpellings(typed) {
    const allowed = typed.length < 4 ? 0 : typed.length < 7 ? 1 : 2;
    /** @type {Map<number, number>} */
    const edits = new Map();
    for (const { name, number } of wholeNames) {
      if ((name[0] !== typed[0] && !wellKnown.has(number)) || Math.abs(name.length - typed.length) > allowed) continue;
      const count = editsBetween(typed, name);
      if (count <= allowed) edits.set(number, Math.min(count, edits.get(number) ?? count));
    }
    return sortedBy(edits.keys(), (number) => [edits.get(number) ?? 0, ...prominence(number)]);
  }

  /**
   * Its meanings, then names that it begins or is part of, and only then like spellings.
   * @param {string} text
   * @param {number} limit
   */
  function suggestions(text, limit) {
    const typed = wordsOf(text.slice(0, LONGEST_NAME));
    if (!typed.length) return [];
    let found = [...meanings(text), ...qualified(typed, true), ...completions(typed.join(""))];
    const name = folded(text.slice(0, LONGEST_NAME).split(",")[0]);
    for (const fallback of [meanings, completions, likeSpellings]) if (!found.length) found = fallback(name);
    return [...new Set(found)].slice(0, limit);
  }

  return { meanings, suggestions, wellKnown };
}

/** @type {typeof createSearch} */
export const searchOf = memo(createSearch);
