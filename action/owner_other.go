//go:build !unix

package action

// ownerOf does nothing here: container actions run only on Linux.
func ownerOf(string) func(path string) error { return func(string) error { return nil } }
