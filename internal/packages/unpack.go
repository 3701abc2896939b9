package packages

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/source"
)

// MaxUnpacked is the most that one package may unpack to.
const MaxUnpacked = 256 << 20

// unpack reads an archive into memory, so that no entry can reach the disk. Links are left out.
func unpack(archive []byte) (fs.FS, error) {
	unzipped, err := gzip.NewReader(bytes.NewReader(archive))
	if err != nil {
		return nil, err
	}
	entries := tar.NewReader(unzipped)
	files := source.NewIndexFS()
	for room := int64(MaxUnpacked); ; {
		header, err := entries.Next()
		if errors.Is(err, io.EOF) {
			return files, nil
		}
		if err != nil {
			return nil, err
		}
		const headerSize = 512
		room -= headerSize + min(header.Size, MaxUnpacked)
		if room < 0 {
			return nil, fmt.Errorf("it unpacks to more than the limit of %d MiB", MaxUnpacked>>20)
		}
		written := strings.ReplaceAll(header.Name, `\`, "/")
		climbs := slices.Contains(strings.Split(written, "/"), "..")
		if climbs || path.IsAbs(written) || strings.Contains(written, ":") {
			return nil, fmt.Errorf("the entry %q leads out of the package", header.Name)
		}
		_, name, _ := strings.Cut(path.Clean(written), "/") // npm wraps everything in one folder
		if header.Typeflag != tar.TypeReg || !source.HasSuffix(name, ".ts", ".mts", ".js", ".mjs", ".json") {
			continue
		}
		content := make([]byte, header.Size)
		if _, err := io.ReadFull(entries, content); err != nil {
			return nil, err
		}
		files.Add(name, header.Size, func() ([]byte, error) { return content, nil })
	}
}
