packages:
  - packages/*
  - apps/*
  - bench
