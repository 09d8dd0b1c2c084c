import { readFileSync } from "node:fs";
import js from "@eslint/js";
import globals from "globals";

const exempt = readFileSync(new URL(".ci/exempt-scripts.txt", import.meta.url), "utf8");

export default [
  { ignores: [".venv*/", "build/", "dist/", ...exempt.trim().split("\n")] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["dashboard/**"], languageOptions: { globals: globals.browser } },
  { files: ["tests/**", "*.js"], languageOptions: { globals: globals.node } },
];
