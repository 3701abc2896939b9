package action

import (
	"cmp"
	"context"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/analysis"
	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/output"
	"github.com/org/bf6-portal-action/internal/project"
	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/spelling"
)

// maxReports is how many reports become artifacts of their own. The zip has them all.
const maxReports = 10

// reportLink is a report that was uploaded. Its mod is "." for the maps of no mod.
type reportLink struct{ mod, address string }

// offer uploads the build and its reports as artifacts. A failure is said loudly, and does not change the verdict.
func (j *job) offer(ctx context.Context, build *output.Build, inWorkspace bool) {
	buildAddress, reportAddress := "", ""
	if j.wantsUpload {
		buildAddress, reportAddress = j.uploadAll(ctx, build, inWorkspace)
	}
	err := j.setOutputs([2]string{"artifact-url", buildAddress}, [2]string{"report-url", reportAddress})
	if err != nil {
		j.log("%v", err)
	}
}

func (j *job) uploadAll(ctx context.Context, build *output.Build, inWorkspace bool) (buildAt, reportAt string) {
	leftIn := ""
	if inWorkspace {
		leftIn = fmt.Sprintf(" The files are in %s in the workspace, where a later step can take them.", j.out)
	}
	service, err := j.artifactService()
	if err != nil {
		j.announce(finding.Notice, "The build was not uploaded: %v.%s", err, leftIn)
		return "", ""
	}
	uploaded, err := j.uploadBuild(ctx, service, build)
	if err != nil {
		advice := "Run the job again."
		if isQuotaFull(err) {
			advice = "The account's storage for artifacts is full. Delete those of old runs, and set the input " +
				`"retention-days" to a few days. GitHub may take 12 hours to count again.`
		}
		j.announce(finding.Warning, "The build could not be uploaded: %v. %s%s", err, advice, leftIn)
		cause := report.EscapeMarkdown(err.Error())
		j.lead = append(j.lead, "⚠️ **The build could not be uploaded.** "+advice+" "+cause)
		return "", ""
	}
	buildAt = j.artifactAddress(uploaded)
	j.log("Uploaded the build as the artifact %s: %s", uploaded.name, buildAt)
	links := j.uploadReports(ctx, service, build, uploaded.name)
	j.lead = append(j.lead, j.downloadLine(build, buildAt))
	if len(links) == 0 {
		return buildAt, ""
	}
	j.lead = append(j.lead, reportLine(links))
	return buildAt, links[0].address
}

func (j *job) artifactAddress(uploaded artifact) string {
	return j.api.webURL("actions/runs/%s/artifacts/%s", j.Getenv("GITHUB_RUN_ID"), uploaded.id)
}

var unsafeInName = regexp.MustCompile(`[^\w.-]+`)

// slug returns a name that GitHub neither refuses nor changes.
func slug(name string) string { return strings.Trim(unsafeInName.ReplaceAllString(name, "-"), "-.") }

func (j *job) uploadBuild(ctx context.Context, service *artifactService, build *output.Build) (artifact, error) {
	archive, err := build.Zip("")
	if err != nil {
		return artifact{}, err
	}
	name := cmp.Or(j.artifactName, slug(project.DefaultOut+"-"+j.path))
	return service.upload(ctx, upload{stem: name, mediaType: zipType, content: archive})
}

// uploadReports stops at the first failure, which costs only a click: the zip has the same files.
func (j *job) uploadReports(ctx context.Context, s *artifactService, build *output.Build, zipName string) []reportLink {
	reports := slices.DeleteFunc(slices.Clone(build.Files), func(file output.File) bool {
		return path.Base(file.Path) != "report.html"
	})
	if main := j.report.Head.Main(); main != nil {
		index := slices.IndexFunc(reports, func(file output.File) bool { return path.Dir(file.Path) == main.Name })
		reports = slices.Concat(reports[index:index+1], reports[:index], reports[index+1:])
	}
	var links []reportLink
	for _, file := range reports[:min(len(reports), maxReports)] {
		mod, stem := path.Dir(file.Path), zipName+"-report"
		if len(reports) > 1 {
			stem += "-" + cmp.Or(slug(mod), "maps")
		}
		page := upload{stem: stem, extension: ".html", mediaType: "text/html", content: file.Content}
		uploaded, err := s.impatient().upload(ctx, page)
		if err != nil {
			j.log("%s could not be uploaded by itself, so open it from the build's zip: %v", file.Path, err)
			break
		}
		links = append(links, reportLink{mod, j.artifactAddress(uploaded)})
		j.log("Uploaded %s as the artifact %s: %s", file.Path, uploaded.name, j.artifactAddress(uploaded))
	}
	return links
}

func (j *job) downloadLine(build *output.Build, address string) string {
	var unjoined []string
	for _, mod := range j.report.Head.Mods {
		if mod.Script != nil && !build.Has(path.Join(mod.Name, output.ScriptName)) {
			unjoined = append(unjoined, mod.Name)
		}
	}
	hasScript := slices.ContainsFunc(j.report.Head.Mods, func(mod *analysis.Mod) bool {
		return build.Has(path.Join(mod.Name, output.ScriptName))
	})
	download := fmt.Sprintf("📦 [Download the build](%s)", address)
	switch {
	case len(unjoined) > 0 && !hasScript:
		return fmt.Sprintf("There is no script to upload. The rest of the build is in [its zip](%s).", address)
	case len(unjoined) > 0:
		return download + ". It has no script for " + report.EscapeMarkdown(spelling.List(unjoined, 3)) + "."
	case !j.report.Ready():
		return download + " to look into it."
	}
	return download + " to upload to Portal."
}

func reportLine(links []reportLink) string {
	if len(links) == 1 {
		return fmt.Sprintf("🗺️ [Open the report](%s)", links[0].address)
	}
	var named []string
	for _, link := range links {
		name := link.mod
		if name == "." {
			name = "other maps"
		}
		named = append(named, fmt.Sprintf("[%s](%s)", report.EscapeMarkdown(name), link.address))
	}
	return "🗺️ Open the report of " + strings.Join(named, " · ")
}
