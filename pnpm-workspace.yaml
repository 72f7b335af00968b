packages:
  - packages/*
  - apps/*
  - bench

ignoredBuiltDependencies:
  - msgpackr-extract
