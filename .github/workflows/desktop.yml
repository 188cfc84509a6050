name: Desktop

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm

      # Each system is built from its own install, which holds its own native binaries.
      - name: Build the installers
        run: npm run package -- "-c.extraMetadata.homepage=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"

      - name: Install and start the .deb
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y xvfb ./release/*.deb
          xvfb-run node scripts/try-desktop.ts /opt/Winnow/winnow-desktop

      - name: Unpack and start the AppImage
        if: runner.os == 'Linux'
        run: |
          release/*.AppImage --appimage-extract > /dev/null
          APPDIR="$PWD/squashfs-root" xvfb-run node scripts/try-desktop.ts squashfs-root/AppRun

      - name: Install and start the .dmg
        if: runner.os == 'macOS'
        run: |
          hdiutil attach release/*.dmg -nobrowse -mountpoint "$RUNNER_TEMP/image"
          ditto "$RUNNER_TEMP/image/Winnow.app" "$RUNNER_TEMP/Winnow.app"
          node scripts/try-desktop.ts "$RUNNER_TEMP/Winnow.app/Contents/MacOS/Winnow"

      - name: Install and start the Windows installer
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          Start-Process (Get-Item release/winnow-*.exe).FullName -ArgumentList '/S', "/D=$env:RUNNER_TEMP\Winnow" -Wait
          node scripts/try-desktop.ts "$env:RUNNER_TEMP\Winnow\Winnow.exe"

      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: winnow-${{ runner.os }}
          path: |
            release/*.deb
            release/*.AppImage
            release/*.dmg
            release/*.exe
            release/*.png
