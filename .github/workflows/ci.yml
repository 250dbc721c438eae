name: CI

on:
  push:
    branches: [main]
  pull_request:
  merge_group:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        node: [20, 24]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: ${{ matrix.node }}
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y libarchive-tools && bash .ci/run
      - if: runner.os != 'Linux'
        run: npm ci && npm test
        shell: bash

  self-check:
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pull-requests: write
      security-events: write
    steps:
      - uses: actions/checkout@v5
      - run: npm pack
      - uses: ./
        with:
          fail-on: warning
      - id: samples
        uses: ./
        with:
          paths: fixtures/samples
          category: samples
          fail-on: never
          comment: never
          upload-sarif: false
      - name: The faulty samples fail
        run: test "$VERDICT" = fail
        env:
          VERDICT: ${{ steps.samples.outputs.verdict }}
