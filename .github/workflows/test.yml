name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:
    inputs:
      release:
        description: Build the optimised site, and keep it for GitHub Pages
        type: boolean
        default: false

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup default stable
      - uses: Swatinem/rust-cache@v2
      - run: cargo test --locked

  lint:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: rustup default stable && rustup component add clippy rustfmt
      - uses: Swatinem/rust-cache@v2
      - run: cargo fmt --all --check
      - run: cargo clippy --locked --workspace --all-targets --all-features -- -D warnings
      - run: bash .ci/core
      - run: python3 .ci/structure.py
      - run: pipx install ruff==0.17.8 && pipx install mypy==2.5.0 && npm ci --prefix web
      - run: bash .ci/lint

  site:
    runs-on: ubuntu-latest
    env:
      CHROMIUM: /usr/bin/google-chrome
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: pip install playwright openpyxl
      - run: rustup default stable
      - uses: Swatinem/rust-cache@v2
      - run: bash .ci/site ${{ !inputs.release && '--quick' || '' }}
      # The test of the whole standard needs the corpus, and that of the size needs the optimised site.
      - run: >-
          cargo test --locked --test it -- --ignored browser_edition preview::browser --skip whole_standard
          ${{ !inputs.release && '--skip under_five_megabytes' || '' }}
      - if: inputs.release
        uses: actions/upload-pages-artifact@v3
        with:
          path: target/web
