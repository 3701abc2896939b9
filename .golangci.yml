version: "2"
linters:
  default: standard
  enable: [bodyclose, errorlint, gocritic, misspell, nilerr, nolintlint, revive, unconvert, unparam, usestdlibvars]
  settings:
    errcheck:
      # These return the finding that they added, which happens to be an error too.
      exclude-functions:
        - (*github.com/org/bf6-portal-action/checks.pass).reportf
        - (*github.com/org/bf6-portal-action/checks.pass).reportObject
    misspell:
      # The tests misspell keys and settings on purpose.
      ignore-rules: [mising]
  exclusions:
    presets: [std-error-handling]
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
