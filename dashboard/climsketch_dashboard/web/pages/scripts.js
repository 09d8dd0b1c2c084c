// The pages with more choices than a site can store, by the names that exports/site/recipes.py gives.
import { bands } from "./bands.js";
import { cell } from "./cell.js";
import { comparison } from "./comparison.js";
import { correlation } from "./correlation.js";
import { held } from "./held.js";
import { playground } from "./playground.js";
import { waves } from "./waves.js";

/** @type {Record<string, import("../figures/types.js").Script>} */
export const SCRIPTS = { bands, cell, comparison, correlation, held, playground, waves };
