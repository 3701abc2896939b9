name: Release
on:
  push:
    tags: ["v[0-9]+.[0-9]+.[0-9]+*"]
permissions:
  contents: write
  packages: write
concurrency: release
jobs:
  release:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-go@v5
        with:
          go-version: "1.26"
      - run: go test ./...

      - name: Stamp the version
        run: |
          echo "$GITHUB_REF_NAME" > cmd/bf6portal/VERSION
          echo "IMAGE=ghcr.io/${GITHUB_REPOSITORY,,}" >> "$GITHUB_ENV"

      - uses: docker/setup-buildx-action@v3
      - uses: docker/login-action@v3
        with:
          registry: ghcr.io
          username: ${{ github.actor }}
          password: ${{ github.token }}
      - id: image
        uses: docker/build-push-action@v6
        with:
          context: .
          platforms: linux/amd64,linux/arm64
          push: true
          tags: ${{ env.IMAGE }}:${{ github.ref_name }}
          labels: org.opencontainers.image.source=${{ github.server_url }}/${{ github.repository }}

      - uses: goreleaser/goreleaser-action@v6
        with:
          version: v2.17.0
          # The stamped version makes the tree dirty.
          args: release --clean --skip=validate
        env:
          GITHUB_TOKEN: ${{ github.token }}

      - name: Move the major tag
        if: ${{ !contains(github.ref_name, '-') }}
        env:
          DIGEST: ${{ steps.image.outputs.digest }}
        run: |
          # Users pull without a login, so the tag moves only if that works.
          docker logout ghcr.io
          docker pull "$IMAGE@$DIGEST"
          bash scripts/pin-image.sh "$GITHUB_REF_NAME" "$IMAGE@$DIGEST"
