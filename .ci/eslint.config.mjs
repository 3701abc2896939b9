import typescript from "typescript-eslint";

export default typescript.config(...typescript.configs.strictTypeChecked, {
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
        curly: "error",
        eqeqeq: "error",
        "max-len": ["error", { code: 120 }],
        "no-cond-assign": ["error", "always"],
        "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
});
