# A gate on pull requests and a nightly campaign. This file has not been run on
# GitHub; actionlint accepts it.
#
# It expects a copy of fuzzcheck in tools/fuzzcheck, such as a submodule, and
# your model in model.json.
name: soundness

on:
  pull_request:
  schedule:
    - cron: "17 2 * * *"

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          submodules: true
      - uses: actions/setup-go@v5
        with:
          go-version-file: tools/fuzzcheck/go.mod
          cache-dependency-path: tools/fuzzcheck/go.sum
      - run: CGO_ENABLED=0 go build -C tools/fuzzcheck -o "$PWD/fuzzcheck" ./cmd/fuzzcheck
      - uses: actions/upload-artifact@v4
        with:
          name: fuzzcheck
          path: fuzzcheck

  gate:
    if: github.event_name == 'pull_request'
    needs: build
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          name: fuzzcheck
      - run: chmod +x fuzzcheck && ./fuzzcheck check model.json --shrink --out gate
      - if: always() && hashFiles('gate/summary.md') != ''
        run: cat gate/summary.md >> "$GITHUB_STEP_SUMMARY"
      - if: always()
        uses: actions/upload-artifact@v4
        with:
          name: gate
          path: gate

  campaign:
    if: github.event_name == 'schedule'
    needs: build
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [0, 1, 2, 3]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          name: fuzzcheck
      # Add --subject 'COMMAND' to test your own implementation.
      - run: >-
          chmod +x fuzzcheck && ./fuzzcheck run --seed "$GITHUB_RUN_ID" --time 1h
          --shard ${{ matrix.shard }}/${{ strategy.job-total }} --out shard
      - if: always()
        uses: actions/upload-artifact@v4
        with:
          name: shard-${{ matrix.shard }}
          path: shard

  merge:
    if: always() && github.event_name == 'schedule'
    needs: campaign
    runs-on: ubuntu-latest
    steps:
      - uses: actions/download-artifact@v4
      - run: chmod +x fuzzcheck/fuzzcheck && fuzzcheck/fuzzcheck merge shard-* --out merged
      - if: always() && hashFiles('merged/summary.md') != ''
        run: cat merged/summary.md >> "$GITHUB_STEP_SUMMARY"
      - if: always()
        uses: actions/upload-artifact@v4
        with:
          name: merged
          path: merged
