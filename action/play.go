package action

import "github.com/org/bf6-portal-action/internal/finding"

// mayPlay keeps a stranger's script from running beside a token that can write, even in the sandbox.
func (j *job) mayPlay() bool {
	if j.wantsPlay && j.event.name == "pull_request_target" {
		j.announce(finding.Notice, `The input "play" is ignored on pull_request_target, so no script was run.`)
		return false
	}
	return j.wantsPlay
}
