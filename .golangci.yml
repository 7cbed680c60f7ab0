version: "2"

run:
  tests: true
  build-tags: [gms_pure_go]

linters:
  default: standard
  enable: [errorlint, gocritic, misspell, revive, unconvert, unparam]
  exclusions:
    # Closing, flushing and printing, where an error has no one to tell.
    presets: [std-error-handling]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
