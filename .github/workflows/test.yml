name: Test

on:
  push:
  pull_request:
  workflow_dispatch:
    inputs:
      benchmarks:
        description: Also run the benchmarks, and put their tables in the summary
        type: boolean
        default: false

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        include:
          - runner: ubuntu-24.04
          - runner: ubuntu-24.04-arm
            backend: neon
          - runner: macos-15
            backend: neon
          - runner: windows-2025
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-go@v6
        with:
          go-version: stable
          cache-dependency-path: "**/go.sum"
      - name: Test
        run: go test ./...
        env:
          QUATMAT_WANT_BACKEND: ${{ matrix.backend }}
      - name: Benchmark
        if: inputs.benchmarks
        run: go run -C bench ./speed -peers=false | tee -a "$GITHUB_STEP_SUMMARY"
        env:
          CGO_ENABLED: "0"
