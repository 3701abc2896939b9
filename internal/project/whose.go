package project

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/packages"
	"github.com/org/bf6-portal-action/internal/source"
)

// standing says how surely a file is the user's current work. Mods are taken from the best standing that has any.
type standing int

const (
	ownWork standing = iota
	// inSDK is the user's work, probably, inside an SDK that was unpacked into a folder of the project.
	inSDK
	example
	// shipped is one of the mods that EA ships with the SDK.
	shipped
	testFixture
	backup
	// library is never a mod: modlib, a copy of a package, or the SDK's own data and tools.
	library
)

var (
	exampleFolder = regexp.MustCompile(
		`(?i)(^|[-_. ])(examples?|samples?|templates?|vendor|third[-_]party|fixtures|testdata)$`)
	referenceFolder = regexp.MustCompile(`(?i)^_*(references?|refs|externals?|(reference|ref)[-_ ]\w+)$`)
	testFolder      = regexp.MustCompile(`(?i)^_*(tests?|specs?|mocks?)_*$`)
	backupFolder    = regexp.MustCompile(`(?i)^[-_ ]*(old(er)?|archived?|archives|legacy|deprecated|previous|unused|` +
		`trash)([-_ ]*(versions?|maps?|scripts?|code|files|stuff|levels|exports?|\d[-\d._ ]*))?[-_ ]*$|` +
		`(^|[-_. ])(back-?ups?|bak)($|[-_. \d])|[-_. ](old|copy|kopie|copie|copia)( \(\d+\))?$`)
	toolsFolder  = regexp.MustCompile(`(?i)(^|/)(tools?|tooling|generators?)$`)
	levelsFolder = regexp.MustCompile(`(?i)(^|/)(levels|maps|spatials?|scenes)$`)
	// copyMark is what people and file managers add to the name of a copy.
	copyMark = regexp.MustCompile(
		`(?i)[-_. (]+(old|orig|original|back-?up|bak|copy|kopie|copie|copia|kopia)[-_. \d()]*$`)
	oldStringsName = regexp.MustCompile(`(?i)(^|[-_. ])(old|back-?up|bak|copy)[-_. ]`)
	snapshotMark   = regexp.MustCompile(`(?i)[-_. ]+v\d+(\.\d+)+$`)
)

// shippedMods are the folders of EA's examples, up to SDK 1.3.
var shippedMods = []string{
	"AcePursuit", "Besieged", "BombSquad", "BumperCars", "Exfil", "GibraltarGrandprix", "Skirmish", "Vertigo",
	"WarFactory", "_StartHere_BasicTemplate",
}

// standingOf returns the standing of a file.
func (f *finder) standingOf(name string) standing {
	own := f.folderStanding(path.Dir(name))
	switch {
	case isModlib(name):
		return library
	case isTest(name):
		return max(own, testFixture)
	case f.isCopy(name):
		return max(own, backup)
	}
	return own
}

// folderStanding is the worst that a folder or one above it gives.
func (f *finder) folderStanding(dir string) standing {
	if dir == "." || !source.Within(".", dir) {
		return ownWork
	}
	known, ok := f.standings[dir]
	if !ok {
		known = max(f.folderStanding(path.Dir(dir)), f.standingByName(dir))
		f.standings[dir] = known
	}
	return known
}

func (f *finder) standingByName(dir string) standing {
	name := path.Base(dir)
	switch {
	case f.isPackageCopy(dir):
		return library
	case backupFolder.MatchString(name):
		return backup
	// A folder of test levels is the user's playground.
	case testFolder.MatchString(name) && !levelsFolder.MatchString(path.Dir(dir)):
		return testFixture
	// What a tool copies from is no mod.
	case exampleFolder.MatchString(name) && toolsFolder.MatchString(path.Dir(dir)):
		return testFixture
	case f.isShipped(dir):
		return shipped
	case exampleFolder.MatchString(name) || referenceFolder.MatchString(name):
		return example
	case f.isSDKRoot(dir):
		return inSDK
	}
	return ownWork
}

func (f *finder) isSDKRoot(dir string) bool {
	return f.find(dir, "sdk.version.json") != "" || f.find(dir, "FbExportData/level_info.json") != ""
}

// isShipped reports whether a folder is one of EA's examples. The name alone is not enough: anyone may make a Skirmish.
func (f *finder) isShipped(dir string) bool {
	parent := path.Dir(dir)
	if path.Base(dir) == "unsupported" {
		return f.isSDKRoot(parent)
	}
	if !slices.Contains(shippedMods, path.Base(dir)) {
		return false
	}
	isBeside := func(name string) bool { return name != path.Base(dir) && len(f.filesBy[path.Join(parent, name)]) > 0 }
	return slices.ContainsFunc(shippedMods, isBeside) ||
		f.isSDKRoot(path.Dir(parent)) || f.isSDKRoot(path.Dir(path.Dir(parent)))
}

// isPackageCopy reports whether a folder holds a package that was copied into the project.
func (f *finder) isPackageCopy(dir string) bool {
	name := strings.TrimSuffix(strings.TrimSuffix(path.Base(dir), "-master"), "-main")
	return isPortalPackage(name) ||
		f.find(dir, "package.json") != "" && isPortalPackage(f.manifest(dir).Get("name").Str())
}

func isPortalPackage(name string) bool {
	return slices.Contains([]string{packages.Typings, "bf6-portal-utils", "bf6-portal-bundler", bf6modPackage}, name)
}

// isCopy reports whether a file is named as an earlier copy of another that stands beside it.
func (f *finder) isCopy(name string) bool {
	stem := Stem(name)
	extension := name[len(stem):]
	original := copyMark.ReplaceAllString(stem, "")
	if original != stem {
		return f.find(".", original+extension) != ""
	}
	// One numbered version may be the newest; several beside a file without a number are its history.
	original = snapshotMark.ReplaceAllString(stem, "")
	if original == stem || f.find(".", original+extension) == "" {
		return false
	}
	return slices.ContainsFunc(f.filesBy[path.Dir(name)], func(other string) bool {
		otherStem := strings.TrimSuffix(other, extension)
		return other != name && otherStem != original && snapshotMark.ReplaceAllString(otherStem, "") == original
	})
}

// isSDKBulk reports whether a folder holds thousands of the SDK's files, none of which matters to a check.
func isSDKBulk(dir string) bool {
	return source.HasSuffix("/"+dir, "/site-packages", "/__pycache__", "/python/lib", "/godotproject/raw")
}

var sdkData = regexp.MustCompile(
	`(?i)(^|/)(\w*FbExportData|GodotProject/(static|objects)|addons|gdplugins|gdconverter)/`)

// isSDKData reports whether a file is one of the SDK's own blank levels, props or tools.
func isSDKData(name string) bool {
	// Some export into the folder of the SDK's own levels, which are all named after a level.
	isOwnExport := source.HasSuffix("/"+path.Dir(name), "/fbexportdata/levels") &&
		!strings.HasPrefix(path.Base(name), "MP_")
	return sdkData.MatchString(name) && !isOwnExport
}
