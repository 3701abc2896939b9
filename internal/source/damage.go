package source

import "strings"

// Damage explains a file that holds something other than its content: nothing,
// a Git LFS pointer, or an unfinished merge. It returns nil for any other file.
// Call it once a file has failed to parse, since a valid script may quote such text.
func (f *File) Damage() *Fault {
	if strings.TrimSpace(f.Text) == "" {
		return NewFault(f.Start(), "this file is empty.", "Save or export it again, or restore it from git.")
	}
	if f.IsLFSPointer() {
		return NewFault(f.Start(), "this file is a Git LFS pointer, not the real content.",
			`Run "git lfs pull", or in a workflow add "lfs: true" under "with:" of actions/checkout.`)
	}
	for line := 1; line <= f.LineCount(); line++ {
		if at := f.LineSpan(line); strings.HasPrefix(at.Text(), "<<<<<<<") {
			return NewFault(at, "this file has merge conflict markers: a merge was not finished.",
				"Keep the version you want, delete the lines with <<<<<<<, ======= and >>>>>>>, and save.")
		}
	}
	if at := strings.IndexByte(f.Text, 0); at >= 0 {
		return NewFault(f.Span(at, at), "this file holds binary data, not text.", "Save or export it again as text.")
	}
	return nil
}

// Fenced explains a file that was copied from a chat or a README together with its code fence, or returns nil.
func (f *File) Fenced() *Fault {
	text := strings.TrimLeft(f.Text, " \t\r\n")
	if !strings.HasPrefix(text, "```") {
		return nil
	}
	at := len(f.Text) - len(text)
	return NewFault(f.Span(at, at+len("```")), "this file starts with a Markdown code fence.",
		"Delete the lines with ``` at its start and its end.")
}

// IsLFSPointer reports whether Git LFS left a pointer in place of the file.
func (f *File) IsLFSPointer() bool { return strings.HasPrefix(f.Text, "version https://git-lfs.") }
