package play

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// The size of the canvas, in pixels.
const (
	CanvasWidth  = 1920
	CanvasHeight = 1080
)

// Caveat belongs beside every picture.
const Caveat = "Drawn from a model of the game. Fonts and wrapping are approximate, and images are labelled boxes."

// The backdrop is neither dark nor light, so that black and white panels both show.
const svgHead = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1920 1080" width="1920" height="1080" ` +
	`font-family="Bahnschrift, 'Roboto Condensed', 'Arial Narrow', 'Liberation Sans Narrow', Arial, sans-serif">
<linearGradient id="backdrop" x2="0" y2="1"><stop stop-color="#586b7d"/><stop offset=".55" stop-color="#5f6a70"/>` +
	`<stop offset="1" stop-color="#3b403c"/></linearGradient>
<rect width="1920" height="1080" fill="url(#backdrop)"/>
`

// gradients has the direction of each gradient fill, from its opaque side.
var gradients = map[string]string{
	"GradientTop":    `x1="0" y1="0" x2="0" y2="1"`,
	"GradientBottom": `x1="0" y1="1" x2="0" y2="0"`,
	"GradientLeft":   `x1="0" y1="0" x2="1" y2="0"`,
	"GradientRight":  `x1="1" y1="0" x2="0" y2="0"`,
}

var blurredWorld = [3]float64{0.3, 0.34, 0.38}

// outlines has the width of each outline fill.
var outlines = map[string]float64{"OutlineThin": 1.5, "OutlineThick": 4}

type picture struct {
	bytes.Buffer
	gradients int
}

// SVG draws the moment. Each widget has its name and its line as a tooltip.
func (m Moment) SVG() []byte {
	p := &picture{}
	p.WriteString(svgHead)
	fmt.Fprintf(p, `<text x="12" y="1070" font-size="15" fill="#fff" fill-opacity=".45">%s</text>`+"\n", Caveat)
	for _, widget := range m.Widgets {
		if widget.hasBackground() || widget.hasContent() {
			p.widget(widget)
		}
	}
	p.WriteString("</svg>\n")
	return p.Bytes()
}

func (l Look) hasBackground() bool {
	return l.Fill != "None" && l.Background.opacity() > 0 && l.Width > 0 && l.Height > 0
}

func (l Look) hasContent() bool {
	return l.Ink.opacity() > 0 && (strings.TrimSpace(l.Text) != "" || l.Image != "" && l.Image != "None")
}

func (p *picture) widget(w Widget) {
	title := w.Name
	if len(w.Trail) > 0 {
		title = strings.TrimSpace(title + " (" + w.Trail[0].String() + ")")
	}
	fmt.Fprintf(p, "<g><title>%s</title>", escape(title))
	if w.hasBackground() {
		p.background(w.Look)
	}
	switch {
	case !w.hasContent():
	case w.Kind == "image":
		p.image(w.Look)
	default:
		p.text(w.Look)
	}
	p.WriteString("</g>\n")
}

func (p *picture) background(l Look) {
	area := box{l.X, l.Y, l.Width, l.Height}
	colour := l.Background
	if width, ok := outlines[l.Fill]; ok {
		p.rectangle(area.inset(width/2), fmt.Sprintf(`fill="none" %s stroke-width="%g"`, colour.as("stroke"), width))
		return
	}
	if direction, ok := gradients[l.Fill]; ok {
		p.gradients++
		fmt.Fprintf(p, `<linearGradient id="g%d" %s><stop stop-color="%[3]s"/>`+
			`<stop offset="1" stop-color="%[3]s" stop-opacity="0"/></linearGradient>`,
			p.gradients, direction, colour.hex())
		p.rectangle(area, fmt.Sprintf(`fill="url(#g%d)" fill-opacity="%s"`, p.gradients, number(colour.opacity())))
		return
	}
	if l.Fill == "Blur" {
		// The colour tints the blurred world: mods put white text on a white blur.
		for i, part := range blurredWorld {
			colour[i] = fraction(colour[i]) * part
		}
	}
	p.rectangle(area, colour.as("fill"))
}

func (p *picture) rectangle(b box, paint string) {
	fmt.Fprintf(p, `<rect x="%s" y="%s" width="%s" height="%s" %s/>`,
		number(b.x), number(b.y), number(b.width), number(b.height), paint)
}

// image stands in for a picture that only the game has: a dashed box with the picture's name.
func (p *picture) image(l Look) {
	area := box{l.X, l.Y, l.Width, l.Height}
	p.rectangle(area.inset(0), `fill="none" stroke-dasharray="4 3" `+l.Ink.as("stroke"))
	label := l
	label.Text, label.TextAnchor, label.Padding = l.Image, "Center", 0
	label.TextSize = min(max(l.Width/widthOf(l.Image+"  ", 1), 6), 18)
	p.text(label)
}

type box struct{ x, y, width, height float64 }

func (b box) inset(by float64) box {
	across, down := min(by, b.width/2), min(by, b.height/2)
	return box{b.x + across, b.y + down, max(b.width-2*across, 0), max(b.height-2*down, 0)}
}

func fraction(value float64) float64 { return min(max(value, 0), 1) }

func (c Colour) opacity() float64 { return fraction(c[3]) }

func (c Colour) hex() string {
	hex := "#"
	for _, part := range c[:3] {
		hex += fmt.Sprintf("%02x", int(math.Round(fraction(part)*255)))
	}
	return hex
}

// as returns the attributes that paint a fill or a stroke.
func (c Colour) as(property string) string {
	return fmt.Sprintf(`%s="%s" %[1]s-opacity="%[3]s"`, property, c.hex(), number(c.opacity()))
}

func number(value float64) string { return strconv.FormatFloat(math.Round(value*100)/100, 'f', -1, 64) }

func escape(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder never fails
	return escaped.String()
}
