package targets

import (
	"net/url"
	"regexp"
	"slices"
	"strings"
)

// In these patterns the first group is what Redact removes, and the second is
// the password. They err towards removing too much, since a URL is often
// malformed just because its password was not escaped.
var (
	// Everything between the user's name and the last @.
	userinfo = regexp.MustCompile(`(?s)^[^:]*(:(.*))@`)
	// What comes before the user's name.
	scheme = regexp.MustCompile(`^[\w+:.-]*://`)
	// A port that is no number is a password whose host was left out.
	hostless = regexp.MustCompile(`(?s)^[^:@/?\[]*(:(\d*[^\d/?,@][^@]*))$`)
	// A parameter of a URL, with any following parts that are no parameters.
	parameter = regexp.MustCompile(`(?is)[?&;]([\w.-]*` + secretKey + `=([^&]*(?:&[^&=]*)*?)(?:&|$))(?:[^&=]*=|$)`)
	// A word of a command or of a keyword DSN.
	option = regexp.MustCompile(`(?i)((?:^|\s)[\w.-]*` + secretKey + `\s*=\s*(` + shellWord + `))`)
	// A flag whose value is the next word.
	flag = regexp.MustCompile(`(?i)(\s--?[\w.-]*` + secretKey + `\s+(` + shellWord + `))`)
	// A URL among the words of a command.
	urlWord = regexp.MustCompile(`\w+://\S*`)
)

const (
	secretKey = `(?:password|passwd|pass|pwd)\d?`
	shellWord = `(?:'[^']*'|"[^"]*"|\\.|\S)+`
)

// secret locates a password in a target's text.
type secret struct {
	from, to int // the password with its key or separator
	password string
}

func findSecrets(spec string) []secret {
	var found []secret
	search := func(from, to int, patterns ...*regexp.Regexp) {
		for _, p := range patterns {
			// Resuming on the last byte removed lets two parameters share an &.
			for at := from; at < to; {
				m := p.FindStringSubmatchIndex(spec[at:to])
				if m == nil {
					break
				}
				found = append(found, secret{at + m[2], at + m[3], spec[at+m[4] : at+m[5]]})
				if p == userinfo || p == hostless {
					break
				}
				at += m[3] - 1
			}
		}
	}
	if !strings.HasPrefix(spec, "exec:") {
		start := len(scheme.FindString(spec))
		search(start, len(spec), userinfo, parameter, option)
		if start > 0 {
			search(start, len(spec), hostless)
		}
		return found
	}
	search(len("exec:"), len(spec), option, flag)
	for _, word := range urlWord.FindAllStringIndex(spec, -1) {
		search(word[0]+len(scheme.FindString(spec[word[0]:])), word[1], userinfo, parameter)
	}
	return found
}

// Redact returns a --target text without its passwords, even if it is malformed.
func Redact(spec string) string {
	secrets := findSecrets(spec)
	if len(secrets) == 0 {
		return spec
	}
	var kept []byte
	for i := range len(spec) {
		if !slices.ContainsFunc(secrets, func(s secret) bool { return s.from <= i && i < s.to }) {
			kept = append(kept, spec[i])
		}
	}
	return strings.TrimRight(string(kept), "?&")
}

// Scrub hides the passwords of spec in a text that another program wrote.
func Scrub(text, spec string) string {
	for _, s := range findSecrets(spec) {
		decoded, _ := url.PathUnescape(s.password) // empty if it is not escaped text
		for _, spelling := range []string{s.password, decoded, strings.Trim(s.password, `'"`)} {
			if spelling == "" {
				continue
			}
			pattern := regexp.QuoteMeta(strings.ToValidUTF8(spelling, "\uFFFD"))
			if len(spelling) < 4 {
				pattern = `\b` + pattern + `\b` // or it would be found inside every other word
			}
			text = regexp.MustCompile(pattern).ReplaceAllLiteralString(text, "***")
		}
	}
	return text
}
