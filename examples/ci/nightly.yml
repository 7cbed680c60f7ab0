# A GitHub Actions workflow that fails only on a finding that is new. Not run.
#
# It expects a checkout of joinequiv with a campaign committed as known/:
#   joinequiv run --target gms --duration 20m --out known
name: Nightly joins

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  campaign:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-go@v5
        with:
          go-version-file: go.mod
      - run: go build -tags gms_pure_go ./cmd/joinequiv
      # The run's number gives each night new cases, and a rerun the same seed.
      - run: ./joinequiv run --target gms --duration 20m --seed "$GITHUB_RUN_NUMBER" --known known --out tonight
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: findings
          path: tonight
