import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  {
    languageOptions: {
      globals: {
        ...globals.browser,
        HTMLWidgets: "readonly",
        Shiny: "readonly",
        jQuery: "readonly",
      },
    },
    rules: {
      eqeqeq: "error",
      "prefer-const": "error",
      // Users' text must never be parsed as markup.
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property })),
      ],
    },
  },
  { files: ["tools/**"], languageOptions: { globals: globals.node } },
];
