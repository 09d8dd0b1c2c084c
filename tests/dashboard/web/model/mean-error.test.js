import { test } from "node:test";
import { Z90 } from "../../../../dashboard/climsketch_dashboard/web/model/answers.js";
import { periodMargin, termsOf, yearlyMargins } from "../../../../dashboard/climsketch_dashboard/web/model/mean-error.js";
import { assertClose } from "../support.js";

const diagonal = (values) => values.map((value, i) => values.map((_, j) => (i === j ? value : 0)));

/** The components are a constant, a fast box that gains 0.1 K a year, and a slow one at rest. */
const ramp = (idealised) => ({
  first: 2000,
  last: 2039,
  width: 3,
  series: Float64Array.from(Array.from({ length: 40 }, (_, t) => [1, 0.1 * t, 0]).flat()),
  pathway: { idealised },
});
const ERROR = { lags: [[1, 0.5]], warmest: 3, global: diagonal([9, 0.04, 0, 0, 1]), local: diagonal([9, 0.01, 0]) };
const GLOBE = { means: [0, 1, 1], sd: 0, sd20: 0 };

test("a lag settles behind a ramp, and the last term starts beyond the training runs", () => {
  const terms = termsOf(ramp(true), ERROR);
  assertClose(terms[1], [1, 0.1, 0, -0.05, 0]);
  assertClose(terms[39], [1, 3.9, 0, -0.1, 0.9]);
});

test("the error of the level cancels against the reference period", () => {
  const margins = yearlyMargins(ERROR, ramp(false), GLOBE, "2005-2015");
  assertClose([margins[10], margins[20], margins[39]], [0, Z90 * 0.2, Z90 * Math.hypot(0.58, 0.9)]);
});

test("a place scales the global error by its pattern, and adds its own and the weather", () => {
  const place = { means: [0, 2, 1], localVariance: 4, sd: 0.5, sd20: 0.1 };
  assertClose(yearlyMargins(ERROR, ramp(true), place, "")[10], Z90 * Math.hypot(0.4, 0.2, 0.5));
  assertClose(periodMargin(ERROR, ramp(true), place, "", 2019), Z90 * Math.hypot(0.38, 0.19, 0.1));
});
