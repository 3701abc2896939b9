//go:build !linux && !darwin

package output

import "errors"

// exchange fails here: Windows cannot swap two folders in one step.
func exchange(string, string) error { return errors.ErrUnsupported }
