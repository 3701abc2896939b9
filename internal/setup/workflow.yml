name: Portal
on: [pull_request, workflow_dispatch]
permissions:
  contents: read
  pull-requests: write
concurrency:
  group: portal-${{ github.ref }}
  cancel-in-progress: true
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      # Lets the action download the packages that your mod imports. It installs nothing.
      - run: echo "npm_config_registry=$(npm config get registry)" >> "$GITHUB_ENV"
      - uses: org/bf6-portal-action@v1
        with:
          play: true
