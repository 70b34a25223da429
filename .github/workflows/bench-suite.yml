# Times the benchmark suite on an x86 and an ARM runner, and compares the two. Start it from the Actions tab.
name: Benchmark suite

on: workflow_dispatch

permissions:
  contents: read

jobs:
  suite:
    strategy:
      matrix:
        include:
          - { machine: x86, runner: ubuntu-24.04 }
          - { machine: arm, runner: ubuntu-24.04-arm }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with: { distribution: temurin, java-version: 25, cache: maven }
      - run: ./polarlane bench suite -o ${{ matrix.machine }}.json
      - uses: actions/upload-artifact@v4
        with:
          name: suite-${{ matrix.machine }}
          path: ${{ matrix.machine }}.json

  compare:
    needs: suite
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with: { distribution: temurin, java-version: 25, cache: maven }
      - uses: actions/download-artifact@v5
        with: { pattern: suite-*, merge-multiple: true }
      - name: Compare the machines
        run: |
          ./polarlane compare x86.json arm.json -o verdicts.json > verdicts.txt
          ./polarlane report x86.json arm.json -o report.html
          { echo '```'; cat verdicts.txt; echo '```'; } >> "$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        with:
          name: comparison
          path: |
            verdicts.json
            report.html
