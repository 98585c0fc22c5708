# npm run dist. Each system's installer must be built on that system, since npm installs only its own native modules.
appId: org.remitdesk.desktop
productName: Remitdesk
directories:
  output: release
  buildResources: resources/icons
icon: resources/icons/icon.png

# Worker threads, the models and the native modules are all opened by path, which an archive would hide.
asar: false
# Every native module is built against Node-API, so one build serves Node and Electron.
npmRebuild: false
files:
  - bin
  - dist
  - resources
  - THIRD_PARTY_NOTICES
  - "!**/*.{map,d.ts}"
  # Electron is the Node here.
  - "!node_modules/node/**"
  - "!node_modules/onnxruntime-node/bin/*/!(${platform})/**"
  - "!node_modules/onnxruntime-node/bin/*/*/!(${arch})/**"

fileAssociations:
  - { ext: x9, name: Image cash letter, mimeType: application/x-image-cash-letter, role: Viewer }
  - { ext: x937, name: Image cash letter, mimeType: application/x-image-cash-letter, role: Viewer }
  - { ext: icl, name: Image cash letter, mimeType: application/x-image-cash-letter, role: Viewer }
  - { ext: ach, name: NACHA file, mimeType: application/x-nacha, role: Viewer }

win:
  target: nsis
nsis:
  oneClick: false
  # File associations are made only by an install for all users.
  perMachine: true
mac:
  target: dmg
  category: public.app-category.finance
linux:
  target: AppImage
  category: Office;Finance
  executableName: remitdesk
