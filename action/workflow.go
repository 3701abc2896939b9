package action

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/org/bf6-portal-action/internal/finding"
	"github.com/org/bf6-portal-action/internal/report"
)

// workflow is the runner's side of a step: inputs, commands, outputs and the summary.
type workflow struct {
	getenv  func(string) string
	stdout  io.Writer
	secrets []string
	// annotations counts those written, by command.
	annotations map[string]int
}

func newWorkflow(getenv func(string) string, stdout io.Writer) *workflow {
	w := &workflow{getenv: getenv, stdout: stdout, annotations: map[string]int{}}
	// The runner masks these two itself, and asking it to would print them.
	w.secrets = []string{w.input("token"), getenv("ACTIONS_RUNTIME_TOKEN")}
	return w
}

func (w *workflow) input(name string) string {
	return strings.TrimSpace(w.getenv("INPUT_" + strings.ToUpper(name)))
}

func (w *workflow) mask(secret string) {
	if secret != "" && !slices.Contains(w.secrets, secret) {
		w.command("add-mask", secret)
		w.secrets = append(w.secrets, secret)
	}
}

func (w *workflow) redact(text string) string {
	for _, secret := range w.secrets {
		if len(secret) > 3 {
			text = strings.ReplaceAll(text, secret, "***")
		}
	}
	return text
}

// log writes one line that the runner cannot take for a command.
func (w *workflow) log(format string, args ...any) {
	fmt.Fprintln(w.stdout, report.Printable(w.redact(fmt.Sprintf(format, args...))))
}

func (w *workflow) group(title, text string) {
	w.command("group", title)
	for line := range strings.Lines(text) {
		w.log("%s", strings.TrimSuffix(line, "\n"))
	}
	w.command("endgroup", "")
}

type property struct{ name, value string }

var (
	messageEscapes  = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	propertyEscapes = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
)

func (w *workflow) command(name, message string, properties ...property) {
	w.annotations[name]++
	separator := " "
	for _, p := range properties {
		name, separator = name+separator+p.name+"="+propertyEscapes.Replace(p.value), ","
	}
	fmt.Fprintf(w.stdout, "::%s::%s\n", name, messageEscapes.Replace(w.redact(message)))
}

// announce writes an annotation about the run itself.
func (w *workflow) announce(severity finding.Severity, format string, args ...any) {
	w.command(string(severity), fmt.Sprintf(format, args...), property{"title", "Portal check"})
}

func (w *workflow) setOutputs(outputs ...[2]string) error {
	var text strings.Builder
	for _, output := range outputs {
		if name, value := output[0], output[1]; strings.ContainsAny(value, "\r\n") {
			fmt.Fprintf(&text, "%s<<%[2]s\n%s\n%[2]s\n", name, rand.Text(), value)
		} else {
			fmt.Fprintf(&text, "%s=%s\n", name, value)
		}
	}
	return w.appendTo("GITHUB_OUTPUT", text.String())
}

func (w *workflow) summarise(markdown string) error {
	return w.appendTo("GITHUB_STEP_SUMMARY", markdown)
}

func (w *workflow) appendTo(variable, text string) error {
	if w.getenv(variable) == "" {
		return nil
	}
	file, err := os.OpenFile(w.getenv(variable), os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o644)
	if err == nil {
		_, err = file.WriteString(text)
		err = errors.Join(err, file.Close())
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", variable, err)
	}
	return nil
}
