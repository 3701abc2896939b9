package checks

import (
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/play"
	"github.com/org/bf6-portal-action/internal/source"
	"github.com/org/bf6-portal-action/internal/spelling"
)

var playText = rule{
	id: "play-text", severity: finding.Warning,
	summary: "In the dry run, mod.Message gets undefined, or text that is neither a key nor a value in the strings.",
	doc: "It needs --play, and finds what is put together while the script runs. Blank texts, mods without strings, " +
		"and whatever string-missing or string-unregistered already reports are left alone.",
	needs: []need{played},
	run: func(p *pass) {
		alarms := p.mod.Play.AlarmsOf(play.Text)
		if len(alarms) == 0 || !p.hasOwnStrings() {
			return
		}
		missing := p.staticFindings(stringMissing)
		known := slices.Concat(missing, p.staticFindings(stringUnregistered))
		alarms = where(alarms, func(alarm play.Alarm) bool {
			return !isOnTrail(alarm, known) && !p.isNamed(alarm, known, len(missing) > 0)
		})
		for _, atLine := range groupBy(alarms, play.Alarm.At) {
			p.reportAlarm(atLine[0], p.textFinding(atLine))
		}
	},
}

func (p *pass) hasOwnStrings() bool {
	isOwn := func(file *source.File) bool { return !file.InPackage() }
	return p.mod.GenerateKeys || slices.ContainsFunc(p.mod.Strings.Files, isOwn)
}

// isNamed reports whether one of the findings is about the alarm's key or text, wherever it is written.
func (p *pass) isNamed(alarm play.Alarm, findings []finding.Finding, isKeyMissing bool) bool {
	// A missing key may have been kept in a variable for a long time.
	if alarm.Form == play.Undefined {
		return isKeyMissing
	}
	isAlarms := func(key string) bool { return key == alarm.Detail || strings.HasPrefix(key, alarm.Detail+".") }
	asKey, asText := p.subject(alarm.Detail), p.subject(spelling.Quote(alarm.Detail))
	return slices.ContainsFunc(findings, func(f finding.Finding) bool {
		return f.Subject == asKey || f.Subject == asText || slices.ContainsFunc(f.Items, isAlarms)
	})
}

func (p *pass) textFinding(atLine []play.Alarm) finding.Finding {
	named := where(atLine, func(alarm play.Alarm) bool { return alarm.Form != play.Undefined })
	if len(named) == 0 {
		return finding.Finding{
			Headline: "in the dry run, mod.Message got undefined here.",
			Effect:   "Players may see a placeholder instead of your text.",
			Advice:   "Check where the value comes from, and give it a key from your strings file.",
		}
	}
	detailOf := func(alarm play.Alarm) string { return alarm.Detail }
	texts := each(each(groupBy(named, detailOf), first), detailOf)
	verb := "is"
	if len(texts) > 1 {
		verb = "are"
	}
	return finding.Finding{
		Items: texts,
		Headline: "in the dry run, mod.Message got " + few(quoted(texts)) +
			" here, which " + verb + " not in Strings.json.",
		Effect: "Players may see a placeholder instead of your text.",
		Hint:   spelling.Suggest(spelling.Nearest(texts[0], each(p.mod.Strings.Root.Texts(), keyOfEntry))),
		Advice: "If the text is new, add it to your strings file, with {} for the parts that vary.",
	}
}
