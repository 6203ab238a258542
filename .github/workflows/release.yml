# docs/testing.md says what must be set up before the first tag.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  version:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - name: The tag is the version in Cargo.toml
        run: grep --line-regexp --fixed-strings "version = \"${GITHUB_REF_NAME#v}\"" Cargo.toml

  test:
    needs: version
    uses: ./.github/workflows/test.yml
    with:
      release: true

  build:
    needs: version
    strategy:
      matrix:
        include:
          - { system: ubuntu-latest, target: x86_64-unknown-linux-gnu }
          - { system: ubuntu-24.04-arm, target: aarch64-unknown-linux-gnu }
          - { system: windows-latest, target: x86_64-pc-windows-msvc }
          - { system: macos-latest, target: aarch64-apple-darwin }
          - { system: macos-latest, target: x86_64-apple-darwin }
    runs-on: ${{ matrix.system }}
    defaults:
      run:
        shell: bash
    env:
      # Without this, the program would need a library that Windows does not come with.
      CARGO_TARGET_X86_64_PC_WINDOWS_MSVC_RUSTFLAGS: -C target-feature=+crt-static
      TARGET: ${{ matrix.target }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - name: The README's links work outside the repository
        run: python .ci/pin_links.py "$GITHUB_REPOSITORY" "$GITHUB_REF_NAME" README.md
      - uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          manylinux: "2_28"
          args: --locked --out wheels
      - name: The wheel prints a chart
        if: matrix.target != 'x86_64-apple-darwin'
        run: |
          pip install --no-index --find-links wheels codechart
          codechart render samples/kelavi -o chart.pdf
      - name: Pack the wheel's program with the licences
        run: |
          python -m zipfile --extract wheels/*.whl unpacked
          mkdir codechart programs
          cp -r unpacked/*.data/scripts/* unpacked/*.dist-info/licenses README.md codechart
          chmod +x codechart/codechart*
          if [ "$RUNNER_OS" = Windows ]; then
            python -m zipfile --create "programs/codechart-$TARGET.zip" codechart
          else
            tar -czf "programs/codechart-$TARGET.tar.gz" codechart
          fi
      - uses: actions/upload-artifact@v4
        with:
          name: build-${{ matrix.target }}
          path: |
            wheels
            programs

  publish:
    needs: [test, build]
    runs-on: ubuntu-latest
    environment: pypi
    permissions:
      contents: write
      id-token: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: build-*
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --generate-notes programs/* wheels/*
        env:
          GH_TOKEN: ${{ github.token }}
      - uses: pypa/gh-action-pypi-publish@release/v1
        with:
          packages-dir: wheels

  site:
    needs: [test, build]
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    permissions:
      pages: write
      id-token: write
    steps:
      # The site is the one that the tests built and tried.
      - id: deploy
        uses: actions/deploy-pages@v4
