package fakegithub

import (
	"net/http"
	"slices"
)

// CheckRun is a check run on a commit.
type CheckRun struct {
	ID         int64  `json:"id"`
	Name       string `json:"name"`
	HeadSHA    string `json:"head_sha"`
	ExternalID string `json:"external_id"`
	Status     string `json:"status"`
	Conclusion string `json:"conclusion"`
	Output     struct {
		Title, Summary   string
		Annotations      []CheckAnnotation
		AnnotationsCount int `json:"annotations_count"`
	} `json:"output"`
}

// CheckAnnotation is a mark on a line.
type CheckAnnotation struct {
	Path, Title, Message string
	StartLine            int    `json:"start_line"`
	EndLine              int    `json:"end_line"`
	Level                string `json:"annotation_level"`
}

// writeCheck adds to a check run, or makes one when run is nil.
func (s *Server) writeCheck(w http.ResponseWriter, r *http.Request, run *CheckRun) {
	sent, ok := decode[CheckRun](s, w, r)
	if !ok {
		return
	}
	if len(sent.Output.Annotations) > 50 || sent.Output.Title == "" || sent.Output.Summary == "" {
		s.reject(w, "a check run's output needs a title, a summary and at most 50 annotations")
		return
	}
	if run == nil {
		run, sent.ID = &sent, s.nextID()
		s.CheckRuns = append(s.CheckRuns, run)
	} else {
		run.Output.Annotations = append(run.Output.Annotations, sent.Output.Annotations...)
	}
	run.Output.AnnotationsCount = len(run.Output.Annotations)
	answer(w, http.StatusOK, run)
}

func (s *Server) routeChecks() {
	s.route("POST /check-runs", "checks", func(w http.ResponseWriter, r *http.Request) { s.writeCheck(w, r, nil) })
	s.route("PATCH /check-runs/{id}", "checks", func(w http.ResponseWriter, r *http.Request) {
		if run := find(w, r, s.CheckRuns, func(run *CheckRun) int64 { return run.ID }); run != nil {
			s.writeCheck(w, r, run)
		}
	})
	s.route("GET /commits/{sha}/check-runs", "checks", func(w http.ResponseWriter, r *http.Request) {
		runs := slices.DeleteFunc(slices.Clone(s.CheckRuns), func(run *CheckRun) bool {
			return run.HeadSHA != r.PathValue("sha") || run.Name != r.URL.Query().Get("check_name")
		})
		answer(w, http.StatusOK, map[string][]*CheckRun{"check_runs": page(w, r, runs)})
	})
}
