package main

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/org/bf6-portal-action/internal/report"
	"github.com/org/bf6-portal-action/internal/script"
)

// sdkMemory returns the file that holds the folder which was last given with --sdk, or "".
func sdkMemory() string {
	dir, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	return filepath.Join(dir, "bf6portal", "sdk-folder")
}

func rememberedSDK() string {
	folder, _ := os.ReadFile(sdkMemory()) // most users have none
	return strings.TrimSpace(string(folder))
}

// rememberSDK does its best: at worst, the user has to name the folder again.
func rememberSDK(folder string) {
	file := sdkMemory()
	if file == "" || absolute(folder) == rememberedSDK() || os.MkdirAll(filepath.Dir(file), 0o755) != nil {
		return
	}
	_ = os.WriteFile(file, []byte(absolute(folder)+"\n"), 0o644)
}

// aboutRememberedSDK says that the folder was used, or that it is missed. It returns "" if neither is so.
func aboutRememberedSDK(result *report.Report) string {
	folder := rememberedSDK()
	for _, mod := range result.Head.Mods {
		switch {
		case folder == "" || mod.Script == nil:
		case mod.Script.Typings.Origin == script.FromFallback:
			return "Using the SDK in " + folder + ", which was last given with --sdk."
		case mod.Script.Typings.Unusable != "" && isGone(folder):
			return "The SDK in " + folder + " is gone. Give its new place with --sdk."
		}
	}
	return ""
}

func isGone(folder string) bool {
	_, err := os.Stat(folder)
	return err != nil
}
