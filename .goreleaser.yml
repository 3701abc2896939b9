version: 2
project_name: bf6portal

before:
  hooks:
    - go run ./scripts/licenses THIRD_PARTY_LICENSES.txt

builds:
  - main: ./cmd/bf6portal
    env: [CGO_ENABLED=0]
    ldflags: [-s -w]
    goos: [windows, darwin, linux]
    goarch: [amd64, arm64]

archives:
  - name_template: '{{ .ProjectName }}_{{ if eq .Os "darwin" }}macos{{ else }}{{ .Os }}{{ end }}_{{ .Arch }}'
    files: [README.md, LICENSE, THIRD_PARTY_LICENSES.txt, docs/*]
    format_overrides:
      - goos: windows
        formats: [zip]

release:
  prerelease: auto
  # A run that broke off is taken up where it stopped.
  use_existing_draft: true
  replace_existing_artifacts: true
