name: Portal nightly
on:
  schedule:
    - cron: "17 4 * * *"
permissions:
  contents: read
  issues: write
concurrency: portal-nightly
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      # Lets the action download the packages that your mod imports. It installs nothing.
      - run: echo "npm_config_registry=$(npm config get registry)" >> "$GITHUB_ENV"
      - uses: org/bf6-portal-action@v1
