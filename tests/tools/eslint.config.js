import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { files: ["src/**/*.js"], languageOptions: { sourceType: "script", globals: globals.browser } },

  // These run in Node, and hand some of their functions to the page.
  { files: ["tests/**/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["src/**/*.js", "tests/**/*.js"], rules: { "eqeqeq": "error", "prefer-const": "error" } },
];
