package input

import (
	"bytes"
	"regexp"
	"strings"

	"github.com/joinequiv/joinequiv/internal/sqlfile/lex"
)

// dumps has the lines by which each tool's dump, or an excerpt of it, is known,
// and the comment that ends it.
var dumps = []struct {
	dialect lex.Dialect
	sign    *regexp.Regexp
	end     string
}{
	{lex.MySQL, regexp.MustCompile(`(?im)^(-- (MySQL|MariaDB|phpMyAdmin SQL) dump|/\*M?!999999|/\*![345]\d{4} (SET|ALTER TABLE) |` +
		`SET @OLD_UNIQUE_CHECKS=@@UNIQUE_CHECKS, )`), "\n-- Dump completed"},
	{lex.Postgres, regexp.MustCompile(`(?im)^(-- PostgreSQL database (cluster )?dump|-- (Data for )?Name: .*; Type: |\\restrict |` +
		`SELECT pg_catalog\.(set_config\('search_path', '',|setval\()|ALTER TABLE (ONLY )?public\.\S+ OWNER TO )`), " dump complete\n--\n"},
	{lex.SQLite, regexp.MustCompile(`(?im)^PRAGMA foreign_keys=OFF;\s+BEGIN TRANSACTION;`), ""},
}

// headBytes is how far into a file a dump must show itself.
const headBytes = 32 << 10

// Dump returns the dialect of the dump that text holds, or "". What lies beyond
// end is no part of it; without a closing comment, that is the end of the text.
func Dump(text string) (d lex.Dialect, end int) {
	for _, dump := range dumps {
		if dump.sign.MatchString(text[:min(len(text), headBytes)]) {
			if end = strings.LastIndex(text, dump.end); end < 0 {
				end = len(text)
			}
			return dump.dialect, end
		}
	}
	return "", 0
}

// DecodeFile is [Decode], except that it leaves the bytes of a MySQL dump as they
// are. That has binary values in its strings, and only its tables tell which. So it does those of an
// engine's test, where a statement in another encoding is skipped.
func DecodeFile(name string, data []byte) (string, error) {
	bare := bytes.TrimPrefix(data, []byte(byteOrderMark))
	if d, _ := Dump(string(bare[:min(len(bare), headBytes)])); d != lex.MySQL && !strings.HasSuffix(name, ".test") || len(data) > MaxBytes || bytes.IndexByte(data, 0) >= 0 {
		return Decode(data)
	}
	return lineEnds.Replace(strings.TrimSuffix(string(bare), "\x1a")), nil
}
