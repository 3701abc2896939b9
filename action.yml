name: Battlefield 6 Portal check
description: Finds the mistakes in a Portal mod that fail silently in the game, and builds the files to upload.
branding:
  icon: crosshair
  color: orange

inputs:
  path:
    description: The folder that holds the mods.
    default: .
  config:
    description: The config file, from the repository's root. The default is .bf6portal.yml in path.
  token:
    description: The token for the base, the comment, releases and the nightly issue.
    default: ${{ github.token }}
  fail-on:
    description: "The least severity that fails the job: error, warning or never."
    default: error
  only-new:
    description: Fail only for findings that the base does not have.
    default: "false"
  comment:
    description: Keep one comment on the pull request.
    default: "true"
  suggestions:
    description: Offer certain fixes as review suggestions.
    default: "true"
  upload:
    description: Upload the build, and each report, as artifacts.
    default: "true"
  artifact-name:
    description: The artifact's name. The default is portal-build, followed by path if that is set.
  retention-days:
    description: How long to keep the artifact. The default is the repository's setting.
  release:
    description: Attach the build when a release is published. Or the tag of a draft to attach it to, on any event.
    default: "true"
  issue:
    description: On a schedule, keep one issue for what was found.
    default: "true"
  sarif:
    description: Where to write the findings as SARIF.
  out:
    description: Where to write the build. The default is portal-build in path.
  sdk:
    description: The folder of an unpacked Portal SDK.
  line-endings:
    description: "Overrides the config: preserve, crlf or ignore."
  play:
    description: Play a short match in a sandbox, to draw the HUD and find crashes. Ignored on pull_request_target.
    default: "false"

outputs:
  errors:
    description: The number of errors.
  warnings:
    description: The number of warnings.
  ready:
    description: "true when there is no error and the build is whole, so that it can be uploaded; else false."
  out:
    description: The build's folder, from the workspace.
  script:
    description: The path of Script.ts, of the only or main mod.
  strings:
    description: The path of Strings.json, of the only or main mod.
  artifact-url:
    description: The address of the build's zip, when it was uploaded.
  report-url:
    description: The address of report.html, when it was uploaded by itself. With several mods, the main or first one's.

runs:
  using: docker
  image: Dockerfile
