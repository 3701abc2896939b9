package packages

import (
	"cmp"
	"strings"
)

// yarnEntry is a block of yarn.lock: the requests that it answers, and its fields.
type yarnEntry struct {
	requests []string
	fields   map[string]string
}

// parseYarnLock reads both formats. The classic one is not YAML, but differs only in the colon after a field's name.
func parseYarnLock(text string) *flatLock {
	lock := newFlatLock()
	for _, entry := range yarnEntries(text) {
		if entry.fields["version"] == "" {
			continue
		}
		locked := entry.dependency()
		lock.add(locked)
		for _, request := range entry.requests {
			lock.chosen[request] = locked
		}
	}
	return lock
}

func yarnEntries(text string) []yarnEntry {
	var entries []yarnEntry
	for line := range strings.Lines(text) {
		content := strings.TrimSpace(line)
		switch indentation := len(line) - len(strings.TrimLeft(line, " ")); {
		case content == "" || content[0] == '#':
		case indentation == 0:
			entry := yarnEntry{fields: map[string]string{}}
			for request := range strings.SplitSeq(strings.TrimSuffix(content, ":"), ",") {
				entry.requests = append(entry.requests, strings.Trim(request, `" `))
			}
			entries = append(entries, entry)
		case indentation == 2 && len(entries) > 0:
			name, value, _ := strings.Cut(content, " ")
			entries[len(entries)-1].fields[strings.Trim(name, `":`)] = strings.Trim(value, `" `)
		}
	}
	return entries
}

func (e yarnEntry) dependency() dependency {
	name, written := splitAtVersion(cmp.Or(e.fields["resolution"], e.requests[0]))
	if folder, ok := strings.CutPrefix(written, "workspace:"); ok {
		return dependency{name: name, folder: folder}
	}
	locked := parseDependency(name, written, ".")
	if locked.folder != "" || locked.isFromGit() && !strings.HasPrefix(written, "npm:") {
		return locked
	}
	// The newer format has no address, and its checksum is of Yarn's own archive; the registry supplies both.
	address, sha1, _ := strings.Cut(e.fields["resolved"], "#")
	locked.versions = e.fields["version"]
	locked.release = release{address, cmp.Or(e.fields["integrity"], integrityOfSHA1(sha1))}
	return locked
}
