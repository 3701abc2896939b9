package action

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
)

// event is the part of the payload that the action reads. Every field may be absent.
type event struct {
	name string
	// sha is GITHUB_SHA.
	sha string

	Action          string
	Before, Ref     string
	Deleted, Forced bool
	PullRequest     struct {
		Number     int
		Head, Base struct{ SHA string }
	} `json:"pull_request"`
	MergeGroup struct {
		BaseSHA string `json:"base_sha"`
	} `json:"merge_group"`
	Release    struct{ ID int64 }
	Repository struct {
		DefaultBranch string `json:"default_branch"`
	}
}

func readEvent(getenv func(string) string) (event, error) {
	e := event{name: getenv("GITHUB_EVENT_NAME"), sha: getenv("GITHUB_SHA")}
	if name := getenv("GITHUB_EVENT_PATH"); name != "" {
		raw, err := os.ReadFile(name)
		if err == nil {
			err = json.Unmarshal(raw, &e)
		}
		if err != nil {
			return e, fmt.Errorf("cannot read the event in GITHUB_EVENT_PATH: %w", err)
		}
	}
	return e, nil
}

func (e event) isPullRequest() bool {
	return strings.HasPrefix(e.name, "pull_request") && e.PullRequest.Number != 0
}
