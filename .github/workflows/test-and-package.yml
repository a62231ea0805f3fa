name: Test and package

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test-and-package:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - name: Install the tests' tools, and let Chromium's sandbox start
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y xvfb libgtk-3-0t64 libnss3 libgbm1 libasound2t64 bindfs strace trash-cli xxhash jdupes
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - run: npm ci
      - name: Download the official Electron, so that the fallback is never used
        run: npx install-electron
      - run: npm run lint
      - run: npm run typecheck
      - run: npm test
      - run: npm run package -- --all-targets
        env:
          PACKAGE_HOMEPAGE: ${{ github.server_url }}/${{ github.repository }}
          CSC_IDENTITY_AUTO_DISCOVERY: "false"
      - run: npm run test:package
      - uses: actions/upload-artifact@v4
        with:
          name: twinsweep-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.AppImage
            release/*.deb
            release/*.dmg
            release/*.exe
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: test-results-${{ runner.os }}
          path: test-results
