package output

import (
	"archive/zip"
	"bytes"
	"strings"
	"time"
)

// zipTime is fixed, so that the same build gives the same zip.
var zipTime = time.Date(2025, time.October, 10, 0, 0, 0, 0, time.UTC)

// Zip returns the files below a folder of the build; "" means all.
func (b *Build) Zip(dir string) ([]byte, error) {
	if dir != "" {
		dir += "/"
	}
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, file := range b.Files {
		if name, inside := strings.CutPrefix(file.Path, dir); inside {
			entry, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: zipTime})
			if err != nil {
				return nil, err
			}
			if _, err := entry.Write(file.Content); err != nil {
				return nil, err
			}
		}
	}
	if err := archive.Close(); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}
