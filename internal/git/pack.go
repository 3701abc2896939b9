package git

import (
	"bufio"
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"io"
	"math"
	"os"
	"slices"
	"sort"
)

// pack is a file of objects, and its index. See gitformat-pack(5).
type pack struct {
	index, data   *os.File
	idSize, count int
	// recent holds objects by offset, since neighbours are often deltas of the same base.
	recent      map[int64]object
	recentBytes int
}

const (
	indexMagic = "\xfftOc\x00\x00\x00\x02"
	// idsStart is past the magic and 256 running counts, of which the last is the total.
	idsStart = len(indexMagic) + 256*4

	maxRecentBytes = 32 << 20
	maxDeltaChain  = 10_000
)

const (
	offsetDelta = 6
	idDelta     = 7
)

var packedKinds = map[byte]string{1: "commit", 2: "tree", 3: "blob", 4: "tag"}

func openPack(name string, idSize int) (*pack, error) {
	index, indexErr := os.Open(name + ".idx")
	data, dataErr := os.Open(name + ".pack")
	p := &pack{index: index, data: data, idSize: idSize, recent: map[int64]object{}}
	err := errors.Join(indexErr, dataErr)
	if err == nil && string(p.indexBytes(0, len(indexMagic))) != indexMagic {
		err = errors.New("its index is not of version 2")
	}
	if err != nil {
		p.close()
		return nil, err
	}
	p.count = int(binary.BigEndian.Uint32(p.indexBytes(idsStart-4, 4)))
	return p, nil
}

func (p *pack) close() {
	_ = p.index.Close()
	_ = p.data.Close()
}

// indexBytes returns zeros for what lies past the end, so that a short index merely lacks objects.
func (p *pack) indexBytes(offset, size int) []byte {
	read := make([]byte, size)
	_, _ = p.index.ReadAt(read, int64(offset))
	return read
}

func (p *pack) idAt(position int) string {
	return hex.EncodeToString(p.indexBytes(idsStart+position*p.idSize, p.idSize))
}

// search returns the position of the first id that is not below the given one.
func (p *pack) search(id string) int {
	return sort.Search(p.count, func(position int) bool { return p.idAt(position) >= id })
}

func (p *pack) find(id string) (offset int64, ok bool) {
	position := p.search(id)
	if position == p.count || p.idAt(position) != id {
		return 0, false
	}
	// After the ids come their checksums, their offsets, and the offsets that need more than 31 bits.
	offsets := idsStart + p.count*(p.idSize+4)
	short := binary.BigEndian.Uint32(p.indexBytes(offsets+position*4, 4))
	if short <= math.MaxInt32 {
		return int64(short), true
	}
	return int64(binary.BigEndian.Uint64(p.indexBytes(offsets+p.count*4+int(short&math.MaxInt32)*8, 8))), true
}

// read returns the object at an offset, following its deltas down to a whole object and applying them back up.
func (p *pack) read(offset int64) (object, error) {
	var deltas []packEntry
	found, known := p.recent[offset]
	for !known {
		entry, err := p.entryAt(offset)
		if err != nil {
			return object{}, err
		}
		if entry.kind != "" {
			found = entry.object
			p.remember(offset, found)
			break
		}
		if len(deltas) == maxDeltaChain {
			return object{}, errDamaged
		}
		deltas = append(deltas, entry)
		offset = entry.base
		found, known = p.recent[offset]
	}
	for _, delta := range slices.Backward(deltas) {
		content, err := applyDelta(found.content, delta.content)
		if err != nil {
			return object{}, err
		}
		found.content = content
		p.remember(delta.offset, found)
	}
	return found, nil
}

func (p *pack) remember(offset int64, found object) {
	if p.recentBytes > maxRecentBytes {
		clear(p.recent)
		p.recentBytes = 0
	}
	p.recent[offset] = found
	p.recentBytes += len(found.content)
}

// packEntry is a whole object or, when it has no kind, a delta of the entry at base.
type packEntry struct {
	object
	offset, base int64
}

func (p *pack) entryAt(offset int64) (packEntry, error) {
	entry := packEntry{offset: offset}
	reader := bufio.NewReader(io.NewSectionReader(p.data, offset, math.MaxInt32))
	first, err := reader.ReadByte()
	if err != nil {
		return entry, err
	}
	code, size := first>>4&7, uint64(first&15)
	if first&0x80 != 0 {
		high, err := binary.ReadUvarint(reader)
		if err != nil {
			return entry, err
		}
		size |= high << 4
	}
	entry.kind = packedKinds[code]
	if entry.kind == "" {
		entry.base, err = p.readBase(reader, code, offset)
		if err != nil {
			return entry, err
		}
	}
	inflated, err := zlib.NewReader(reader)
	if err != nil {
		return entry, err
	}
	entry.content, err = readExactly(inflated, size)
	return entry, err
}

func (p *pack) readBase(reader *bufio.Reader, code byte, offset int64) (int64, error) {
	switch code {
	case offsetDelta:
		distance, err := readDistance(reader)
		if err == nil && 0 < distance && distance < offset {
			return offset - distance, nil
		}
	case idDelta:
		id := make([]byte, p.idSize)
		_, err := io.ReadFull(reader, id)
		if base, ok := p.find(hex.EncodeToString(id)); ok && err == nil {
			return base, nil
		}
	}
	return 0, errDamaged
}

// readDistance reads git's other kind of number: high bits first, and one more for each further byte.
func readDistance(reader io.ByteReader) (int64, error) {
	distance := int64(-1)
	for {
		next, err := reader.ReadByte()
		distance = (distance+1)<<7 | int64(next&0x7f)
		if err != nil || next&0x80 == 0 {
			return distance, err
		}
	}
}

// applyDelta follows instructions that copy from the base or insert new bytes.
func applyDelta(base, delta []byte) ([]byte, error) {
	reader := bytes.NewBuffer(delta)
	baseSize, baseErr := binary.ReadUvarint(reader)
	size, sizeErr := binary.ReadUvarint(reader)
	if baseErr != nil || sizeErr != nil || baseSize != uint64(len(base)) {
		return nil, errDamaged
	}
	if size > MaxObjectSize {
		return nil, ErrTooLarge
	}
	result := make([]byte, 0, size)
	for reader.Len() > 0 && uint64(len(result)) < size {
		instruction, _ := reader.ReadByte()
		if instruction&0x80 == 0 {
			result = append(result, reader.Next(int(instruction))...)
			continue
		}
		start, length := readSparse(reader, instruction&15), readSparse(reader, instruction>>4&7)
		if length == 0 {
			length = 1 << 16
		}
		if start+length > baseSize {
			return nil, errDamaged
		}
		result = append(result, base[start:start+length]...)
	}
	if uint64(len(result)) != size {
		return nil, errDamaged
	}
	return result, nil
}

// readSparse reads a number of which only the bytes that are marked as present were stored, lowest first.
func readSparse(reader *bytes.Buffer, present byte) uint64 {
	var number uint64
	for i := range 4 {
		if present>>i&1 != 0 {
			next, _ := reader.ReadByte() // a short delta gives the wrong size in the end
			number |= uint64(next) << (8 * i)
		}
	}
	return number
}
