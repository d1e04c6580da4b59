name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # The script installs its tools with apt, as root.
    container: rust:1.95
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run
