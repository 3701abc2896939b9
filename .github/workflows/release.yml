# Every job may be run again: each first looks for what an earlier attempt has published.
name: Release
on:
  push:
    tags: ["v[0-9]+.[0-9]+.[0-9]+*"]
permissions:
  contents: read
concurrency: release
jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-go@v6
        with:
          go-version: "1.26"
      - run: go test ./...

  image:
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: read
      packages: write
    outputs:
      digest: ${{ steps.published.outputs.digest || steps.build.outputs.digest }}
    steps:
      - uses: actions/checkout@v7
      - uses: docker/setup-buildx-action@v4
      - uses: docker/login-action@v4
        with:
          registry: ghcr.io
          username: ${{ github.actor }}
          password: ${{ github.token }}
      - id: published
        name: Look for this version's image
        run: |
          echo "$GITHUB_REF_NAME" > cmd/bf6portal/VERSION
          name="ghcr.io/${GITHUB_REPOSITORY,,}:$GITHUB_REF_NAME"
          echo "name=$name" >> "$GITHUB_OUTPUT"
          if manifest=$(docker buildx imagetools inspect "$name" --format '{{json .Manifest}}'); then
            echo "digest=$(jq --raw-output .digest <<< "$manifest")" >> "$GITHUB_OUTPUT"
          fi
      - id: build
        if: ${{ !steps.published.outputs.digest }}
        uses: docker/build-push-action@v7
        with:
          context: .
          platforms: linux/amd64,linux/arm64
          push: true
          tags: ${{ steps.published.outputs.name }}
          labels: org.opencontainers.image.source=${{ github.server_url }}/${{ github.repository }}

  binaries:
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
      - uses: actions/setup-go@v6
        with:
          go-version: "1.26"
      - id: published
        name: Look for this version's release
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          echo "$GITHUB_REF_NAME" > cmd/bf6portal/VERSION
          # GoReleaser uploads to a draft, and publishes it last.
          whole='(.isDraft | not) and any(.assets[]; .name | endswith("checksums.txt"))'
          echo "whole=$(gh release view "$GITHUB_REF_NAME" --json isDraft,assets --jq "$whole")" >> "$GITHUB_OUTPUT"
      - if: ${{ steps.published.outputs.whole != 'true' }}
        uses: goreleaser/goreleaser-action@v7
        with:
          version: v2.17.0
          # The stamped version makes the tree dirty.
          args: release --clean --skip=validate
        env:
          GITHUB_TOKEN: ${{ github.token }}
          # A commit may have several tags, such as a release candidate's.
          GORELEASER_CURRENT_TAG: ${{ github.ref_name }}

  major-tag:
    needs: [image, binaries]
    if: ${{ !contains(github.ref_name, '-') }}
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          # The workflow's own token may not move a tag across a change to .github/workflows.
          token: ${{ secrets.RELEASE_TOKEN || github.token }}
      - name: Move the major tag
        env:
          DIGEST: ${{ needs.image.outputs.digest }}
        run: |
          image="ghcr.io/${GITHUB_REPOSITORY,,}@$DIGEST"
          # Users pull without a login, so the tag moves only if that works.
          if ! docker pull "$image"; then
            echo "::error::The image needs a login. Make its package public, then run this job again."
            exit 1
          fi
          bash scripts/pin-image.sh "$GITHUB_REF_NAME" "$image"
