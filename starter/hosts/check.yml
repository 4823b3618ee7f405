# Fails a pull request on the errors that it brings, and marks them on its lines.
# Netlify publishes the preview even then, so make "check" a required status check.
name: Specsite check

on:
  pull_request:

permissions:
  contents: read

concurrency:
  group: specsite-check-${{ github.ref }}
  cancel-in-progress: true

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v7
        with:
          lfs: true
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 22
      - name: Install
        run: if [ -f package-lock.json ]; then npm ci; else npm install; fi
      # After the install, which empties node_modules. A fork's job can read this cache, so Specsite
      # leaves it empty if any text is withheld.
      - uses: actions/cache@v6
        with:
          path: node_modules/.cache/specsite
          key: specsite-${{ github.sha }}
          restore-keys: specsite-
      - name: Check
        run: npx --no -- specsite check --format github
