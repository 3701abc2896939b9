package packages

import (
	"errors"
	"fmt"
)

// ErrUndeclared is returned for a package that is not installed and that no package.json or lockfile lists.
var ErrUndeclared = errors.New("no package.json lists it")

// UnavailableError says why a package cannot be had.
type UnavailableError struct {
	// Cause continues a sentence about the package. Remedy is whole sentences.
	Cause, Remedy string
}

// Error returns the cause alone.
func (e *UnavailableError) Error() string { return e.Cause }

// Remedy returns what the user can do about an error of this package, or "".
func Remedy(err error) string {
	if unavailable, ok := errors.AsType[*UnavailableError](err); ok {
		return unavailable.Remedy
	}
	return ""
}

// RegistryStep is the workflow step that hands the runner's registry to the action, whose container has no npm.
const RegistryStep = `- run: echo "npm_config_registry=$(npm config get registry)" >> "$GITHUB_ENV"`

const (
	installFirst = `Run "npm install" first; in a workflow, as a step before this one.`
	lockAgain    = `Run "npm install" and commit the lockfile again.`
)

// ErrNoRegistry is returned when nothing says where a package is to be had.
var ErrNoRegistry error = &UnavailableError{
	Cause: "nothing says where to download it",
	Remedy: `At home, install Node.js, whose npm knows the address, or run "npm install". ` +
		"In a workflow, put this step before the action: " + RegistryStep,
}

var errOffline = &UnavailableError{
	Cause:  "it was never downloaded, and --offline forbids that",
	Remedy: `Run this once without --offline, or run "npm install".`,
}

func unavailable(remedy, format string, values ...any) error {
	return &UnavailableError{Cause: fmt.Sprintf(format, values...), Remedy: remedy}
}
