appId: app.trigo.workbench
productName: Trigo Workbench
artifactName: trigo-workbench-${version}-${os}-${arch}.${ext}
directories:
  output: dist
  buildResources: resources
icon: resources/icon.png
files:
  - out/{main,preload,renderer,runtime}/**
  - resources/**
  - examples/training/**/*.{py,pt}
  - python/pyproject.toml
  - python/trigo/*.{py,typed}
asarUnpack:
  - out/runtime/**
  - examples/training/**
  - python/**
# The only native module is an optional speed-up of BullMQ's, which ships built.
npmRebuild: false
publish: null
fileAssociations:
  - ext: tgn
    name: Trigo game
    description: A game of Trigo
    mimeType: application/x-trigo-game
    role: Editor
electronFuses:
  # Outside players run under a guard that is this executable acting as Node.
  runAsNode: true
  enableNodeOptionsEnvironmentVariable: false
  resetAdHocDarwinSignature: true
toolsets:
  # The default runtime needs libfuse2, which Ubuntu no longer installs. This one is linked statically.
  appimage: 1.0.3
extraMetadata:
  # A deb must name a page. The workbench has none, so this is that of the game's author.
  homepage: https://github.com/k-l-lambda
linux:
  # The deb installs the AppArmor profile that Electron's sandbox needs from Ubuntu 24.04 on.
  target: [deb, AppImage, tar.gz]
  maintainer: The Trigo Workbench authors
  executableName: trigo-workbench
  syncDesktopName: true
  category: Science
mac:
  target: dmg
  category: public.app-category.developer-tools
win:
  target: nsis
nsis:
  # NSIS registers file associations only in an install for all users.
  perMachine: true
  oneClick: false
