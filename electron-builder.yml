appId: app.winnow.desktop
productName: Winnow
directories:
  output: release
  buildResources: resources/icons
icon: resources/icons/icon.png
artifactName: winnow-${version}-${os}-${arch}.${ext}
publish: null

# The native packages ship Node-API binaries, which Electron loads as they are.
npmRebuild: false
# Worker threads, plain Node and the system's loader all need real files.
asar: false

# All but the native packages are bundled into dist/app.
files:
  - LICENSE
  - bin/**
  - dist/{app,renderer}/**
  - '!node_modules/!(better-sqlite3|koffi|@koromix|sharp|@img|detect-libc|semver){,/**}'
  - '!node_modules/{better-sqlite3,koffi}/{deps,doc,vendor}{,/**}'
  - '!node_modules/better-sqlite3/prebuilds/!(${platform}-${arch}.node)'
  - '!node_modules/@img/*{musl,wasm}*{,/**}'
  - '!node_modules/@koromix/*/musl_*{,/**}'

linux:
  target: [deb, AppImage]
  category: Science
  executableName: winnow-desktop
  maintainer: The Winnow contributors
  synopsis: Curate machine-learning datasets offline
  # sharp cannot run inside Electron on Linux, so the decoder gets a Node of its own.
  extraResources:
    - from: node_modules/node/bin/node
      to: node

mac:
  target: [dmg]
  category: public.app-category.developer-tools
  # An ad hoc signature, for want of a certificate. The hardened runtime would refuse its libraries.
  identity: '-'
  hardenedRuntime: false

win:
  target: [nsis]
