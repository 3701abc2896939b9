#!/usr/bin/env bash
# Moves the major tag (v1) to a commit on top of a release whose action.yml names a published image.
# Usage: pin-image.sh v1.2.3 registry/name@sha256:...
set -euo pipefail
version=$1 image=$2

[[ $image =~ @sha256:[0-9a-f]{64}$ ]] || { echo "not an image with a digest: $image" >&2; exit 1; }
grep -q '^  image: Dockerfile$' action.yml || { echo 'action.yml does not say "image: Dockerfile"' >&2; exit 1; }

git checkout --quiet --detach
sed -i "s|^  image: Dockerfile\$|  image: docker://$image|" action.yml
git -c user.name='github-actions[bot]' -c user.email='github-actions[bot]@users.noreply.github.com' \
  commit --quiet --all --message "Run $version from its published image"
git push --force origin "HEAD:refs/tags/${version%%.*}"
