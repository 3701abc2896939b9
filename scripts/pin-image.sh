#!/usr/bin/env bash
# Moves the major tag (v1) to a commit on top of a release whose action.yml names a published image.
# Run it with the release checked out. A repeat makes the same commit, and so changes nothing.
# Usage: pin-image.sh v1.2.3 registry/name@sha256:...
set -euo pipefail
version=$1 image=$2
major=${version%%.*}

[[ $image =~ @sha256:[0-9a-f]{64}$ ]] || { echo "not an image with a digest: $image" >&2; exit 1; }
grep -q '^  image: Dockerfile$' action.yml || { echo 'action.yml does not say "image: Dockerfile"' >&2; exit 1; }

# The subject of the tag's commit tells which version it is at.
subject() { echo "Run $1 from its published image"; }
if git fetch --quiet --no-tags origin "refs/tags/$major" 2>/dev/null; then
  current=$(git log -1 --format=%s FETCH_HEAD | sed -n "s/^$(subject '\(.*\)')\$/\1/p")
  if [[ $(printf '%s\n' "$current" "$version" | sort --version-sort | tail -n 1) != "$version" ]]; then
    echo "$major stays at $current, which is newer than $version."
    exit 0
  fi
fi

git checkout --quiet --detach
sed -i "s|^  image: Dockerfile\$|  image: docker://$image|" action.yml
released=$(git log -1 --format=%cI)
GIT_AUTHOR_DATE=$released GIT_COMMITTER_DATE=$released \
  git -c user.name='github-actions[bot]' -c user.email='github-actions[bot]@users.noreply.github.com' \
  commit --quiet --message "$(subject "$version")" action.yml

if ! git push --force origin "HEAD:refs/tags/$major"; then
  cat >&2 <<EOF
$major was not moved. GitHub refuses this from a workflow's own token when .github/workflows has changed.
Store a token that may write contents and workflows as the secret RELEASE_TOKEN, and run the job again.
Or, in your own clone:
  git checkout $version && bash scripts/pin-image.sh $version $image
EOF
  exit 1
fi
