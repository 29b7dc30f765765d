# Builds the packages for a tag such as v0.2.0, tries each on its system, and drafts a release.
# This has been linted, and has never been run.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

env:
  RUSTUP_TOOLCHAIN: "1.95.0"

jobs:
  packages:
    strategy:
      matrix:
        include:
          # An older system gives a package that installs on more.
          - { name: linux, runner: ubuntu-22.04, build: packaging/build-deb dist }
          - { name: windows, runner: ubuntu-24.04, build: packaging/build-windows dist }
          - { name: macos, runner: macos-15, build: packaging/build-archive dist }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - name: Check that the tag is the version
        run: cargo pkgid | grep -E "[#@]${GITHUB_REF_NAME#v}$"
      - name: Install the GNU tools that the scripts use
        if: matrix.name == 'macos'
        run: |
          brew install bash coreutils findutils
          for tool in coreutils findutils; do
            echo "$(brew --prefix "$tool")/libexec/gnubin" >>"$GITHUB_PATH"
          done
      - run: ${{ matrix.build }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          path: dist

  try:
    needs: packages
    strategy:
      matrix:
        include:
          - name: linux
            runner: ubuntu-24.04
            install: sudo apt-get update && sudo apt-get install -y ./*.deb
          - name: windows
            runner: windows-2022
            install: |
              MSYS_NO_PATHCONV=1 ./planwright-*-setup.exe /S
              echo "$LOCALAPPDATA/Programs/Planwright" >>"$GITHUB_PATH"
          - name: macos
            runner: macos-15
            install: tar -xf ./*.tar.gz && echo "$PWD/Planwright" >>"$GITHUB_PATH"
    runs-on: ${{ matrix.runner }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: ${{ matrix.name }}
      - run: ${{ matrix.install }}
      - run: |
          planwright example first >house.rules
          planwright generate house.rules --count 100000 -o plans.csv
          planwright check house.rules --plans plans.csv | grep '100,000 plans: '
          planwright export house.rules -o house.pl

  draft:
    needs: try
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes dist/*
        env:
          GH_TOKEN: ${{ github.token }}
