const js = require("@eslint/js");

module.exports = [
  js.configs.recommended,
  // tsc knows Node's globals and checks every name.
  { rules: { "no-undef": "off", eqeqeq: "error", "prefer-const": "error", "no-shadow": "error" } },
];
