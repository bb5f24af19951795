name: Desktop app

on:
  push:
    branches: [main]
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  installers:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: windows-latest
            packed: dist/win-unpacked/Sightglass.exe
          - os: ubuntu-latest
            packed: dist/linux-unpacked/sightglass
            display: xvfb-run --auto-servernum --server-args="-screen 0 1920x1080x24"
          - os: macos-latest
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npm run dist
      - uses: actions/upload-artifact@v7
        with:
          name: sightglass-${{ runner.os }}
          path: |
            dist/*.exe
            dist/*.AppImage
            dist/*.tar.gz
            dist/*.dmg
          if-no-files-found: error

      - name: Install an OPC UA server to connect to
        if: matrix.packed
        uses: mamba-org/setup-micromamba@v2
        with:
          environment-name: asyncua
          create-args: -c conda-forge python=3.12 asyncua=2.1.0
          init-shell: bash
      - name: Name its Python
        if: matrix.packed
        shell: bash -el {0}
        run: echo "SIGHTGLASS_ASYNCUA_PYTHON=$(python -c 'import sys; print(sys.executable)')" >> "$GITHUB_ENV"
      - name: Test the window, from the checkout and as packed
        if: matrix.packed
        env:
          SIGHTGLASS_PACKED_APP: ${{ matrix.packed }}
        run: |
          npx install-electron
          ${{ matrix.display }} npx playwright test electron.spec.ts --workers 1
      - name: Test installing with npm
        run: npm run test:install
      - uses: actions/upload-artifact@v7
        if: failure()
        with:
          name: test-results-${{ runner.os }}
          path: test-results
          if-no-files-found: ignore
