import js from "@eslint/js";

const markup = "A program's text must stay text: build nodes with dom.js.";

export default [
  js.configs.recommended,
  {
    rules: {
      // tsc knows the browser's globals and checks every name.
      "no-undef": "off",
      eqeqeq: "error",
      "prefer-const": "error",
      "no-shadow": "error",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property, message: markup })),
      ],
    },
  },
];
