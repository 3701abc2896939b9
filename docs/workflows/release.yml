name: Portal release
on:
  release:
    types: [published]
  # For immutable releases: make a draft, run this by hand with its tag, then publish the draft.
  workflow_dispatch:
    inputs:
      tag:
        description: The draft's tag
        required: true
permissions:
  contents: write
concurrency: portal-release-${{ inputs.tag || github.ref_name }}
jobs:
  attach:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      # Lets the action download the packages that your mod imports. It installs nothing.
      - run: echo "npm_config_registry=$(npm config get registry)" >> "$GITHUB_ENV"
      - uses: org/bf6-portal-action@v1
        with:
          release: ${{ inputs.tag || 'true' }}
