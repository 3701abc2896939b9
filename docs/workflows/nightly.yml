name: Portal nightly
on:
  schedule:
    - cron: "17 4 * * *"
permissions:
  contents: read
  issues: write
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: org/bf6-portal-action@v1
