version: "2"
linters:
  default: standard
  enable:
    - errorlint
    - misspell
    - nolintlint
    - revive
    - unconvert
  settings:
    misspell:
      ignore-rules: [maxplus]
  exclusions:
    presets: [std-error-handling]
formatters:
  enable: [gofmt]
