packages:
  - packages/*
  - apps/*
  - bench

# Both work without their install scripts.
ignoredBuiltDependencies:
  - esbuild
  - msgpackr-extract

# `npm run setup` must ask nothing, even with no terminal or after a stray `npm install`.
confirmModulesPurge: false
updateNotifier: false

# pnpm skips these fallbacks on every real platform, and with them tslib, which BullMQ needs too.
ignoredOptionalDependencies:
  - "@*/binding-wasm32-wasi"
